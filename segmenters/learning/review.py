"""Tells a slip from a correction, by how it differs from what the model is sure of.

A verdict depends on the correction and the model alone, and not on what was learned before.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from segmenters.learning.correction import Correction
from segmenters.notices import Notice
from segmenters.text.characters import fold
from segmenters.text.gaps import Gaps

#: The size of a score at which a model is seldom wrong.
_SURE = 4.0
#: No name is made of this many words.
_MOST_PARTS = 12
#: Shorter strings with a grammar word are often names, such as 饿了么 and 我的世界.
_SHORTEST_CLAUSE = 5
_QUOTED_CHARACTERS = 20

_HAN = "[\u3400-\u9fff\U00020000-\U0003ffff]"
_ACROSS_PUNCTUATION = re.compile(rf"{_HAN}(?:[，。！？；：、,!?;:]|\s+{_HAN})|[，。；、,;]{_HAN}")
#: Words that make a clause of their neighbours.
_GRAMMAR_WORDS = frozenset(
    "的 了 是 在 很 也 都 就 还 又 把 被 吗 呢 吧 啊 着 不 没 要 会 去 想 我 你 您 他 她 它 这 那"  # noqa: SIM905
    " 我们 你们 他们 她们 咱们 大家 自己 这个 那个 这些 那些 这里 那里 这样 什么 怎么 为什么 一个"
    " 今天 明天 昨天 现在 已经 正在 非常 没有 不是 可以 应该 需要 因为 所以 但是 如果 一起 不错".split()
)
_CONSEQUENCE = "It holds for this sentence, but nothing else is learned from it."
_KEEP_WHOLE = "If it really is one word, add it to the dictionary."

Span = tuple[int, int]


def review(corrections: Sequence[Correction], gaps: Gaps) -> list[Notice]:
    """At most one notice for each correction. `gaps` holds the model's scores of their texts."""
    scores, notices = gaps.scores.tolist(), []
    for index, (correction, start) in enumerate(zip(corrections, gaps.starts.tolist(), strict=False)):
        own = scores[start : start + len(correction.text) + 1]
        if found := _merged(correction, own):
            notices.append(found._replace(index=index))
    return notices


def _quoted(text: str) -> str:
    return f"“{text[:_QUOTED_CHARACTERS]}{'…' if len(text) > _QUOTED_CHARACTERS else ''}”"


def _merged(correction: Correction, scores: Sequence[float]) -> Notice | None:
    """Looks for a word of the user's that is far too much for one word."""
    for start, end in correction.spans:
        if end - start < 2 or max(scores[start + 1 : end]) <= 0:
            continue
        word = correction.text[start:end]
        if _ACROSS_PUNCTUATION.search(word):
            return Notice(
                "word_across_punctuation",
                f"The word {_quoted(word)} runs across punctuation or a space. {_CONSEQUENCE}"
                f" Undo it and cut there. {_KEEP_WHOLE}",
            )
        if _is_clause(fold(word), scores[start : end + 1]):
            return Notice(
                "clause_as_word",
                f"{_quoted(word)} looks like a clause, but is given as one word. {_CONSEQUENCE}"
                f" Undo it and send its words one by one. {_KEEP_WHOLE}",
            )
    return None


def _is_clause(word: str, scores: Sequence[float]) -> bool:
    cuts = [0, *(i for i in range(1, len(word)) if scores[i] > 0), len(word)]
    if len(word) < _SHORTEST_CLAUSE or len(cuts) <= 3:
        return False
    return len(cuts) > _MOST_PARTS or any(word[start:end] in _GRAMMAR_WORDS for start, end in pairwise(cuts))

"""Decides how much a correction may teach, and tells a slip from a correction.

A verdict depends on the correction and the model alone, and not on what was learned before.
"""

import re
from bisect import bisect
from collections.abc import Sequence
from enum import IntEnum
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from segmenters.base import Segmenter
from segmenters.learning.constants import SHIPPED, Constants
from segmenters.learning.correction import Correction, judgments
from segmenters.notices import Notice
from segmenters.text.characters import fold
from segmenters.text.common_words import common_words
from segmenters.text.gaps import Gaps, Rule


class Scope(IntEnum):
    """What is learned from a correction, besides its own sentence."""

    SENTENCE_ONLY = 0  # nothing: it is suspicious
    TERMS_ONLY = 1  # its words, which the user picked out, as from a bare term
    WORDS_ONLY = 2  # its words
    SPANS = 3  # the words that the user picked out, and habits
    WHOLE = 4  # its words, and habits


class Verdict(NamedTuple):
    scope: Scope
    notice: Notice | None = None


_PLAIN_SENTENCE = "这个地区的经济发展很快人民的生活水平有了明显提高"
_INSTITUTION_ENDINGS = "会司局院部所厂校学心团处室厅署站馆行社队区店委组织地园法例定约程统划台科矿场系"
_QUOTED_CHARACTERS = 20

_HAN = "[\u3400-\u9fff\U00020000-\U0003ffff]"
_ACROSS_PUNCTUATION = re.compile(rf"{_HAN}(?:[，。！？；：、,!?;:]|\s+{_HAN})|[，。；、,;]{_HAN}")
_ALL_HAN = re.compile(f"{_HAN}+")
#: Words that make a clause of their neighbours.
_GRAMMAR_WORDS = frozenset(
    "的 了 是 在 很 也 都 就 还 又 把 被 吗 呢 吧 啊 着 不 没 要 去 想 我 你 您 他 她 它 这 那"  # noqa: SIM905
    " 让 从 将 给 说 别 已 再 才 却 太"
    " 我们 你们 他们 她们 咱们 大家 自己 这个 那个 这些 那些 这里 那里 这样 什么 怎么 为什么 一个"
    " 今天 明天 昨天 现在 已经 正在 非常 没有 不是 可以 应该 需要 因为 所以 但是 如果 一起 不错".split()
)
_HOLDS = "It holds for this sentence, but nothing else is learned from it."
_IF_A_WORD = "If it really is one word, add it to the dictionary."


def review(
    corrections: Sequence[Correction], gaps: Gaps, model: Segmenter, constants: Constants = SHIPPED
) -> list[Verdict]:
    """`gaps` holds the model's scores of the corrections' texts."""
    judged, starts = judgments(corrections, gaps), gaps.starts
    # The rules decide inside numbers and Latin words, so a difference there says nothing about care.
    scores = np.where(
        np.abs(gaps.rules) < Rule.ATOM_CUT, gaps.scores * _boost(model, constants), np.sign(gaps.scores)
    )
    disputed = np.flatnonzero((judged != 0) & ((judged > 0) != (scores > 0)))
    firsts = np.searchsorted(disputed, starts).tolist()
    is_partial = np.logical_or.reduceat(judged == 0, starts[:-1]).tolist()
    spared = np.add.reduceat(
        (scores <= -constants.hardly_ever_wrong) & (judged <= 0), starts[:-1], dtype=np.int64
    ).tolist()
    verdicts, places = [], disputed.tolist()
    for k, (start, end) in enumerate(pairwise(starts.tolist())):
        own = [place - start for place in places[firsts[k] : firsts[k + 1]]]
        comparison = _Comparison(
            corrections[k], scores[start:end].tolist() if own else [], own, spared[k], constants
        )
        verdicts.append(comparison.verdict(is_whole=not is_partial[k]))
    return verdicts


def _boost(model: Segmenter, constants: Constants) -> float:
    """What brings a timid model's scores up to the scale of the constants."""
    usual = float(np.median(np.abs(model.analyse([_PLAIN_SENTENCE]).scores[1:-1])))
    return max(1.0, constants.usual_score / max(usual, 0.1))


@cache
def _everyday_words() -> frozenset[str]:
    return frozenset(" ".join(common_words().values()).split())


def quoted(text: str) -> str:
    return f"“{text[:_QUOTED_CHARACTERS]}{'…' if len(text) > _QUOTED_CHARACTERS else ''}”"


class _Comparison:
    """One correction, beside the model's scores and the gaps at which the two differ."""

    def __init__(
        self,
        correction: Correction,
        scores: Sequence[float],
        disputed: Sequence[int],
        spared: int,
        constants: Constants,
    ) -> None:
        self._constants = constants
        self._correction, self._text, self._scores = correction, correction.text, scores
        self._joined = {i for i in disputed if scores[i] > 0}
        self._split = set(disputed) - self._joined
        #: How many gaps that the model is very sure to join were not cut.
        self._spared = spared
        #: The user's words that hold a cut of the model's.
        self._merged = sorted({correction.spans[bisect(correction.spans, (i, 0)) - 1] for i in self._joined})

    def verdict(self, is_whole: bool) -> Verdict:
        notice = self._run_together() or self._shredded() or self._misplaced()
        if notice and self._constants.refuses_slips:
            return Verdict(Scope.SENTENCE_ONLY, notice)
        if len(self._text) < self._constants.shortest_sentence or (
            is_whole and len(self._correction.spans) == 1
        ):
            return Verdict(Scope.TERMS_ONLY)
        if self._overturns_too_much():
            return Verdict(Scope.WORDS_ONLY if is_whole else Scope.TERMS_ONLY)
        return Verdict(Scope.WHOLE if is_whole else Scope.SPANS)

    def _overturns_too_much(self) -> bool:
        """Whether it is too unlike the model to show a habit, though it may well be right."""
        if len(self._split) + len(self._joined) < 3:
            return False
        split = sum(self._scores[i] <= -self._constants.hardly_ever_wrong for i in self._split)
        joined = sum(self._scores[i] >= self._constants.seldom_wrong for i in self._joined)
        if split + joined >= max(3, self._constants.unlike_share * len(self._text)):
            return True
        return split >= max(3, 4 * self._spared)

    def _run_together(self) -> Notice | None:
        for start, end in self._merged:
            word = self._text[start:end]
            if _ACROSS_PUNCTUATION.search(word):
                return Notice(
                    "word_across_punctuation",
                    f"The word {quoted(word)} runs across punctuation or a space. {_HOLDS}"
                    f" Undo it and cut there. {_IF_A_WORD}",
                )
            if self._is_clause(start, end):
                return Notice(
                    "clause_as_word",
                    f"{quoted(word)} looks like a clause, but is given as one word. {_HOLDS}"
                    f" Undo it and send its words one by one. {_IF_A_WORD}",
                )
        return None

    def _is_clause(self, start: int, end: int) -> bool:
        """Shorter strings with a grammar word are often names or idioms, such as 饿了么 and 我的世界."""
        if end - start < self._constants.shortest_sentence:
            return False
        parts = list(pairwise([start, *(i for i in range(start + 1, end) if i in self._joined), end]))
        is_most_of_text = 2 * (end - start) > len(self._text)
        if len(parts) < (3 if is_most_of_text else 4):
            return False
        most = (
            self._constants.most_institution_parts
            if fold(self._text[end - 1]) in _INSTITUTION_ENDINGS
            else self._constants.most_parts
        )
        return sum(right - left > 1 for left, right in parts) > most or any(
            fold(self._text[left:right]) in _GRAMMAR_WORDS
            and all(self._scores[i] >= self._constants.seldom_wrong for i in (left, right) if start < i < end)
            for left, right in parts
        )

    def _shredded(self) -> Notice | None:
        """Looks for several of the model's sure words taken apart, where hardly a word is left whole."""
        if len(self._split) < max(2, self._constants.shredded_odds * self._spared):
            return None
        cuts = [i for i, score in enumerate(self._scores) if score > 0]
        apart = [
            (start, end)
            for start, end in pairwise(cuts)
            if end - start > 1
            and self._split.issuperset(range(start + 1, end))
            and min(self._scores[start + 1 : end]) <= -self._constants.seldom_wrong
        ]
        shredded = list(dict.fromkeys(self._text[a:b] for a, b in apart if self._is_real_word(a, b)))
        kept = sum(len(word) > 1 and bool(_ALL_HAN.fullmatch(word)) for word in self._correction.words)
        if len(shredded) < max(2, self._constants.shredded_odds * max(kept, self._spared)):
            return None
        # Classical prose is rightly cut into characters, but holds few modern words.
        if len(shredded) < 4 and sum(
            end - start for start, end in apart
        ) < self._constants.shredded_share * len(self._correction.spans):
            return None
        return Notice(
            "words_shredded",
            f"Most words are cut into single characters, such as {quoted(shredded[0])} and"
            f" {quoted(shredded[1])}. {_HOLDS} Undo it and send whole words. To cut one word"
            " everywhere, correct only that word, or add it to the dictionary's split entries.",
        )

    def _is_real_word(self, start: int, end: int) -> bool:
        """A model may know a whole saying as one word, which other standards rightly take apart."""
        if end - start == 2 and self._scores[start + 1] <= -self._constants.hardly_ever_wrong:
            return True
        return end - start <= 3 and fold(self._text[start:end]) in _everyday_words()

    def _misplaced(self) -> Notice | None:
        """Looks for words that begin or end in the middle of one sure word, and reach into the next.

        A long word is allowed one such edge, since the model often runs a new term into its neighbour.
        """
        crossing = [
            self._text[start:end]
            for start, end in (self._merged if self._split else ())
            if (min if end - start < 4 else max)(self._scores[start], self._scores[end])
            <= -self._constants.hardly_ever_wrong
            and max(self._scores[start + 1 : end]) >= self._constants.hardly_ever_wrong
        ]
        if not crossing:
            return None
        longer = sum(end - start > 1 for start, end in self._correction.spans)
        if len(crossing) < max(
            2 if self._correction.is_whole else 1, self._constants.misplaced_share * longer
        ):
            return None
        return Notice(
            "cuts_misplaced",
            f"The word {quoted(crossing[0])} takes part of one word and joins it to another, as if a cut"
            f" or an offset had slipped. {_HOLDS} Undo it and check the cuts. Offsets count characters"
            f" from 0, and a span stops before its end. {_IF_A_WORD}",
        )

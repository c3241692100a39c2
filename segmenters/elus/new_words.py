"""Words that the lexicon lacks: a suffix, and the few words before it."""

from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from segmenters.elus.classifier import Classifier
from segmenters.elus.proposals import Proposals, Proposer
from segmenters.elus.templates import parse_templates
from segmenters.modelfile import ModelData
from segmenters.ngram.trie import Arrays
from segmenters.text.characters import Kind, code_points, kinds
from segmenters.text.gaps import Gaps

_MOST_STEM_WORDS = 3
_LONGEST = 6
_LEAST_WORDS = 3
#: The commonest words of one character, such as 的 and 在, are never part of a new word.
_COMMON_WORDS = 8

_STEM, _SUFFIX = 1, 2


def rank_suffixes(counts: Mapping[str, int]) -> list[str]:
    """Characters that end many words, vary much in the words they end, and are seldom alone; best first."""
    endings = defaultdict(list)
    for word, count in counts.items():
        if len(word) > 2:
            endings[word[-1]].append(count)
    merit = {}
    for suffix, uses in endings.items():
        if len(uses) >= _LEAST_WORDS and kinds(code_points(suffix))[0] == Kind.HAN:
            total = sum(uses)
            variance = 1 - sum((count / total) ** 2 for count in uses)  # of a categorical variable
            merit[suffix] = len(uses) * variance * total / (total + counts.get(suffix, 0))
    return sorted(merit, key=lambda suffix: (-merit[suffix], suffix))


def collect_suffixes(counts: Counter[str], limit: int) -> Arrays:
    suffixes = rank_suffixes(counts)[:limit]
    singles = [word for word, _ in counts.most_common() if kinds(code_points(word)).tolist() == [Kind.HAN]]
    common = [word for word in singles[:_COMMON_WORDS] if word not in suffixes]
    return {"suffixes": code_points("".join(suffixes)), "common_words": code_points("".join(common))}


class NewWords(Proposer):
    classifier = Classifier(
        "new_words",
        2,
        parse_templates("""
            LAST_CHAR SHAPE SHAPE+LAST_CHAR SHAPE+TAGS SHAPE+MARGIN SHAPE+STEM LAST_CHAR+STEM TAGS+LAST_CHAR
            SHAPE+FIRST_WORD SHAPE+FIRST_ENTRY SHAPE+LAST_ENTRY SHAPE+FIRST_CHAR PENULT_CHAR
            PENULT_CHAR+LAST_CHAR TEXT WORD_1 WORD1 ENTRY_1 ENTRY1 LAST_CHAR+TAG1 LAST_CHAR+WORD1
            FIRST_ENTRY+TAG_1 SHAPE+TAG_1+TAG1
        """),
    )

    def __init__(self, data: ModelData) -> None:
        suffixes, common = data.array("suffixes", np.uint32), data.array("common_words", np.uint32)
        #: [code point] what a word of that one character can be; the last entry stands for all higher ones
        self._uses = np.full(int(np.append(suffixes, common).max(initial=0)) + 2, _STEM, np.uint8)
        self._uses[common], self._uses[suffixes] = 0, _SUFFIX

    def propose(self, gaps: Gaps) -> Proposals:
        edges = (gaps.scores > 0).nonzero()[0]
        starts = edges[:-1]
        uses = self._uses.take(gaps.chars[starts], mode="clip")
        uses[edges[1:] - starts > 1] = _STEM
        uses[gaps.kinds[starts] != Kind.HAN] = 0
        # [suffixes, stem lengths] the first word of each stem, or -1
        suffix = (uses == _SUFFIX).nonzero()[0]
        first = np.maximum(suffix[:, None] - np.arange(1, _MOST_STEM_WORDS + 1), -1)
        possible = np.logical_and.accumulate((first >= 0) & (uses[first] > 0), axis=1)
        row, column = (possible & (edges[suffix + 1, None] - edges[first] <= _LONGEST)).nonzero()
        spans = np.empty((len(row), 2), np.int64)
        spans[:, 0], spans[:, 1] = edges[first[row, column]], edges[suffix[row] + 1]
        nothing = np.zeros(len(row), np.uint32)
        return Proposals(spans, nothing, nothing)

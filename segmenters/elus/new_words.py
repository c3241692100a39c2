"""Words that the lexicon lacks: a suffix, and the few words before it."""

import sys
from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from segmenters.elus._new_words import Use, find_stems
from segmenters.elus.classifier import Classifier
from segmenters.elus.proposals import Proposals, Proposer
from segmenters.elus.templates import parse_templates
from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData
from segmenters.ngram.trie import Arrays
from segmenters.text.characters import Kind, code_points, kinds
from segmenters.text.gaps import Gaps

_LEAST_WORDS = 3
#: The commonest words of one character, such as 的 and 在, are never part of a new word.
_COMMON_WORDS = 8


def _is_han(character: str) -> bool:
    return bool(kinds(code_points(character))[0] == Kind.HAN)


def rank_suffixes(counts: Mapping[str, int]) -> list[str]:
    """Characters that end many words, vary much in the words they end, and are seldom alone; best first."""
    endings = defaultdict(list)
    for word, count in counts.items():
        if len(word) > 2:
            endings[word[-1]].append(count)
    merit = {}
    for suffix, uses in endings.items():
        if len(uses) >= _LEAST_WORDS and _is_han(suffix):
            total = sum(uses)
            variance = 1 - sum((count / total) ** 2 for count in uses)  # of a categorical variable
            merit[suffix] = len(uses) * variance * total / (total + counts.get(suffix, 0))
    return sorted(merit, key=lambda suffix: (-merit[suffix], suffix))


def collect_suffixes(counts: Counter[str], limit: int) -> Arrays:
    singles = [word for word, _ in counts.most_common() if len(word) == 1 and _is_han(word)]
    common = singles[:_COMMON_WORDS]
    suffixes = [suffix for suffix in rank_suffixes(counts) if suffix not in common][:limit]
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
        highest = int(np.append(suffixes, common).max(initial=0))
        if highest > sys.maxunicode:
            raise ModelFileError("its suffixes are not characters")
        #: [code point] as `find_stems` takes it
        self._uses = np.full(highest + 2, Use.STEM, np.uint8)
        self._uses[common], self._uses[suffixes] = Use.NONE, Use.SUFFIX

    def propose(self, gaps: Gaps) -> Proposals:
        spans = find_stems(gaps, self._uses)
        nothing = np.zeros(len(spans), np.uint32)
        return Proposals(spans, nothing, nothing)

"""Overlapping and combination ambiguities: runs of words that the earlier modules were seen to get wrong."""

from collections.abc import Sequence

import numpy as np

from segmenters.elus.classifier import Classifier
from segmenters.elus.folds import Fold
from segmenters.elus.proposals import Proposals, Proposer
from segmenters.elus.templates import parse_templates
from segmenters.modelfile import ModelData
from segmenters.ngram._spans import find_sequences
from segmenters.ngram.mistakes import find_mistakes
from segmenters.ngram.trie import Arrays, build_trie, open_trie
from segmenters.text.gaps import Gaps

#: A mistake made once is mostly an unknown word, which the whole lexicon knows.
_LEAST_MISTAKES = 2


def collect_ambiguities(folds: Sequence[Fold]) -> Arrays:
    """Each ambiguous run of words, and the other way in which it is most often cut."""
    mistakes = find_mistakes((fold.gaps, fold.gold) for fold in folds)
    readings = {spelling: masks.most_common(1)[0] for spelling, masks in sorted(mistakes.items())}
    masks = {spelling: mask for spelling, (mask, count) in readings.items() if count >= _LEAST_MISTAKES}
    arrays, nodes = build_trie("ambiguous", masks)
    numbers = np.zeros(len(nodes), np.uint32)
    numbers[[nodes[spelling] for spelling in masks]] = np.arange(1, len(masks) + 1)
    return arrays | {
        "ambiguous.strings": numbers,
        "ambiguous.masks": np.array([0, *masks.values()], np.uint32),
    }


class Ambiguities(Proposer):
    classifier = Classifier(
        "disambiguation",
        2,
        parse_templates("""
            KIND SHAPE+MARGIN SHAPE+FIRST_ENTRY KIND+MARGIN KIND+WORD_1 KIND+WORD1 KIND+CHAR_1 KIND+CHAR1
            KIND+TAG_1 KIND+TAG1 SHAPE+TAGS+TAG_1 SHAPE+TAGS+TAG1 SHAPE+ENTRY_1 SHAPE+ENTRY1
        """),
    )

    def __init__(self, data: ModelData) -> None:
        self._trie = open_trie(data, "ambiguous")
        self._strings = data.array("ambiguous.strings", np.uint32, (self._trie.size,))
        self._masks = data.array("ambiguous.masks", np.uint32, (int(self._strings.max()) + 1,))

    def propose(self, gaps: Gaps) -> Proposals:
        spans, strings = find_sequences(gaps, self._trie, self._strings)
        return Proposals(spans, self._masks[strings], strings)

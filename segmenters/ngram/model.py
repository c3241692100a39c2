"""The part of a model that cuts by its n-grams alone."""

from collections.abc import Container

import numpy as np

from segmenters.base import Segmenter
from segmenters.modelfile import ModelData
from segmenters.ngram._decoder import Decoder
from segmenters.ngram._lexicon import Matcher
from segmenters.ngram.lexicon import BOUNDARY
from segmenters.ngram.patterns import atom_patterns
from segmenters.ngram.trie import open_trie
from segmenters.text.characters import fold
from segmenters.text.gaps import Gaps, Rule


class Vocabulary:
    """The words of a lexicon, in any width, case or script. Numbers count by their pattern."""

    def __init__(self, data: ModelData) -> None:
        self._trie = open_trie(data, "lexicon")
        self._classes = data.array("lexicon.classes", np.uint32)

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and (self._has(fold(word)) or self._has(atom_patterns([fold(word)])[0]))

    def _has(self, spelling: str) -> bool:
        return bool(self._classes[self._trie.find(spelling)] != BOUNDARY)


class NgramModel(Segmenter):
    """A gap's score is the margin, in nats, of the best path over the best that decides it otherwise."""

    obeys = Rule.ATOM_CUT

    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        matcher = Matcher(
            open_trie(data, "lexicon"),
            data.array("lexicon.classes", np.uint32),
            data.array("lexicon.costs", np.uint8),
        )
        self.decoder = Decoder(
            matcher,
            open_trie(data, "ngrams"),
            data.array("ngrams.costs", np.uint8),
            data.array("ngrams.backoffs", np.uint8),
        )

    def score(self, gaps: Gaps) -> None:
        self.decoder.score(gaps)

    def vocabulary(self) -> Container[str]:
        return Vocabulary(self.data)

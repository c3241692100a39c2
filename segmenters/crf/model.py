"""A trained CRF."""

from collections.abc import Iterator

import numpy as np

from segmenters.base import Potentials, Segmenter
from segmenters.crf import _decoder
from segmenters.crf.layout import Layout
from segmenters.modelfile import ModelData
from segmenters.text.characters import code_points, fold
from segmenters.text.gaps import Gaps, Rule


class Model(Segmenter):
    obeys = Rule.ATOM_CUT

    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        #: [rows, 4 characters * 4 tags] in units of 1 / WEIGHT_UNIT
        self.weights = data.array("weights", np.int16, (None, 16))
        #: [2 * 4] the legal transitions, as _chain.pxi orders them
        self.steps = data.array("steps", np.int16, (8,))
        self.layout = Layout.read(data, len(self.weights))
        self._alphabet = self.layout.alphabet
        self._decoder = _decoder.Decoder(self.layout, self.weights, self.steps)
        # Going through a Python method is a measurable part of cutting a short line.
        self.analyse = self._decoder.analyse  # type: ignore[method-assign]

    def cut(self, text: str) -> list[str]:
        return self._decoder.analyse([text]).words()[0]

    def score(self, gaps: Gaps) -> None:
        self._decoder.score(gaps)

    def potentials(self, gaps: Gaps) -> Potentials:
        emissions = np.zeros((len(gaps.chars), 4), np.float32)
        self._decoder.emissions(gaps.starts, gaps.chars, emissions)
        transitions = np.zeros((4, 4), np.float32)
        k, tags = np.divmod(np.arange(8), 4)
        transitions[(tags >> 1) + 2 * k, tags] = self.steps / _decoder.WEIGHT_UNIT
        return Potentials(emissions, transitions)

    def vocabulary(self) -> set[str]:
        return set(self.data.array("vocabulary", np.uint8).tobytes().decode().split("\n"))

    def words_in(self, text: str, longest: int) -> Iterator[tuple[int, int]]:
        """The (start, end) of every word of the corpus or lexicon in `text`, single characters aside."""
        ids = self._alphabet.encode(code_points(fold(text))).tolist()
        for start in range(len(ids) - 1):
            for end, grade in enumerate(self.layout.grades_along(ids[start : start + longest]), start + 2):
                if grade:
                    yield start, end

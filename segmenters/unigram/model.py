"""Cuts by word probabilities, then lets the most similar case decide each ambiguous string."""

from segmenters.modelfile import ModelData
from segmenters.ngram.model import NgramModel
from segmenters.text.gaps import Gaps
from segmenters.unigram.cases import Cases


class Model(NgramModel):
    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        self._cases = Cases(data) if data.params["cases"] else None

    def score(self, gaps: Gaps) -> None:
        super().score(gaps)
        if self._cases:
            self._cases.apply(gaps)

"""Cuts wherever md falls below a threshold."""

import numpy as np

from segmenters.base import Segmenter
from segmenters.errors import ModelFileError
from segmenters.md.association import Counts, following, measures, previous
from segmenters.modelfile import ModelData
from segmenters.text.gaps import Gaps, Rule


class Model(Segmenter):
    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        chars, pairs = data.array("chars", np.uint32), data.array("pairs", np.uint64)
        if not len(chars) or not len(pairs):
            raise ModelFileError("it holds no counts")
        self._counts = Counts(
            chars,
            data.array("char_counts", np.uint32, chars.shape),
            pairs,
            data.array("pair_counts", np.uint32, pairs.shape),
        )
        self._total = int(self._counts.char_counts.sum())
        self._mi_mean, self._mi_deviation = data.params["mi"]
        self._dts_mean, self._dts_deviation = data.params["dts"]
        self._dts_weight = data.params["dts_weight"]
        self._bonus = data.params["bonus"]
        self._threshold = data.params["threshold"]
        self._scale = data.params["scale"]

    def score(self, gaps: Gaps) -> None:
        mi, dts = measures(self._counts, self._total, gaps)
        md = (mi - self._mi_mean) / self._mi_deviation
        md += self._dts_weight * (dts - self._dts_mean) / self._dts_deviation
        # A gap that the rules cut is lower than any other.
        ranked = np.where(gaps.rules > Rule.FREE, -np.inf, md)
        before, after = previous(ranked), following(ranked)
        md += self._bonus * ((md > before) & (md > after))
        md -= self._bonus * ((md < before) & (md < after))
        gaps.scores[:] = self._scale * (self._threshold - md)
        gaps.enforce_rules(self.obeys)

"""Cuts wherever md falls below a threshold."""

import numpy as np

from segmenters.base import Segmenter
from segmenters.errors import ModelFileError
from segmenters.md.association import Counts, following, measures, previous
from segmenters.modelfile import ModelData
from segmenters.text.gaps import Gaps, Rule

_LARGEST, _LEAST_DEVIATION = 1e6, 1e-6


def _number(value: object) -> float:
    if not isinstance(value, int | float) or not abs(value) <= _LARGEST:
        raise ModelFileError(f"it has {value!r:.30} for a parameter, which must be a number of usual size")
    return value


def _moments(value: object) -> tuple[float, float]:
    if not isinstance(value, list | tuple) or len(value) != 2 or _number(value[1]) < _LEAST_DEVIATION:
        raise ModelFileError(f"it has {value!r:.30} for a mean and a deviation above 0")
    return _number(value[0]), value[1]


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
        if not (self._counts.char_counts.all() and self._counts.pair_counts.all()):
            raise ModelFileError("some of its counts are 0")
        self._total = int(self._counts.char_counts.sum())
        self._mi_mean, self._mi_deviation = _moments(data.params["mi"])
        self._dts_mean, self._dts_deviation = _moments(data.params["dts"])
        self._dts_weight = _number(data.params["dts_weight"])
        self._bonus = _number(data.params["bonus"])
        self._threshold = _number(data.params["threshold"])
        self._scale = _number(data.params["scale"])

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

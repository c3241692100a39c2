"""Turns the scores of any model into probabilities of being right."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.text.gaps import Gaps, Stage


class Calibration(NamedTuple):
    #: Multiplies the potentials of the lattice.
    scale: float = 1.0


def calibration(model: Segmenter) -> Calibration:
    return Calibration()


def _log_odds(model: Segmenter, gaps: Gaps, slots: slice) -> NDArray[np.float64]:
    scores = gaps.scores[slots].astype(np.float64)
    return np.where(gaps.stages[slots] == Stage.MODEL, scores * calibration(model).scale, scores)


def cut_probabilities(model: Segmenter, gaps: Gaps) -> NDArray[np.float64]:
    """[slots] how likely each gap is to be a cut."""
    return 0.5 + 0.5 * np.tanh(_log_odds(model, gaps, slice(None)) / 2)


def word_confidences(model: Segmenter, gaps: Gaps, index: int) -> list[float]:
    """How likely each word of text `index` is to be right."""
    slots = gaps.slots(index)
    cuts = np.flatnonzero(gaps.scores[slots] > 0)
    if len(cuts) < 2:
        return []
    sureness = np.abs(_log_odds(model, gaps, slots))
    weakest = np.minimum(np.minimum.reduceat(sureness, cuts[:-1]), sureness[cuts[1:]])
    confidences: list[float] = (1 / (1 + np.exp(-weakest))).tolist()
    return confidences

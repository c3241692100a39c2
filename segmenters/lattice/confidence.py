"""How likely each cut and each word is to be right."""

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.calibration import CALIBRATIONS, Calibration, calibration, chances
from segmenters.text.gaps import Gaps, Stage

__all__ = ["CALIBRATIONS", "Calibration", "calibration", "chances", "cut_probabilities", "word_confidences"]


def cut_probabilities(model: Segmenter, gaps: Gaps) -> NDArray[np.float64]:
    """[slots] how likely each gap is to be a cut."""
    scores = gaps.scores.astype(np.float64)
    scores[(gaps.stages == Stage.MODEL) & (np.abs(gaps.rules) < model.obeys)] *= calibration(model).scale
    return 0.5 + 0.5 * np.tanh(scores / 2)


def word_confidences(model: Segmenter, gaps: Gaps, index: int) -> list[float]:
    """How likely each word of text `index` is to be right."""
    slots = gaps.slots(index)
    confidences: list[float] = chances(gaps.scores[slots], gaps.stages[slots], calibration(model)).tolist()
    return confidences

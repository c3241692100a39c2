"""Turns the scores of any model into probabilities of being right."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Segmenter
from segmenters.text.gaps import Gaps, Stage


class Calibration(NamedTuple):
    #: Multiplies the scores of gaps and the potentials of the lattice.
    scale: float = 1.0
    #: A gap of score s spares its word with the log-odds word_scale * |s| ** word_power.
    word_scale: float = 1.0
    word_power: float = 1.0


#: For each method, as `python -m benchmarks.calibration` fits them.
CALIBRATIONS: dict[str, Calibration] = {
    "crf": Calibration(0.332, 0.472, 0.882),
    "hmm": Calibration(0.797, 1.254, 0.583),
    "hdp": Calibration(0.081, 1.432, 0.131),
    "elus": Calibration(0.322, 1.235, 0.484),
    "unigram": Calibration(0.21, 2.827, 0.065),
    "md": Calibration(0.962, 0.882, 1.178),
}


def calibration(model: Segmenter) -> Calibration:
    return CALIBRATIONS.get(model.method, Calibration())


def chances(
    scores: NDArray[np.float32], stages: NDArray[np.uint8], fitted: Calibration
) -> NDArray[np.float64]:
    """For each pair of consecutive cuts, the chance that both are right and all the gaps between them."""
    sizes = np.abs(scores, dtype=np.float64)
    log_odds = np.where(stages == Stage.MODEL, fitted.word_scale * sizes**fitted.word_power, sizes)
    risks = np.log1p(np.exp(-log_odds))
    cuts = np.flatnonzero(scores > 0)
    found: NDArray[np.float64] = np.exp(-np.add.reduceat(risks, cuts)[:-1] - risks[cuts[1:]])
    return found


def chances_of_each(model: Segmenter, gaps: Gaps) -> Iterator[NDArray[np.float64]]:
    """For each text, the `chances` of its words. For many short texts this is much faster than each alone."""
    if gaps.texts:
        found = chances(gaps.scores, gaps.stages, calibration(model))
        cuts_before = np.searchsorted(np.flatnonzero(gaps.scores > 0), gaps.starts).tolist()
        for first, following in pairwise(cuts_before):
            yield found[first : following - 1]

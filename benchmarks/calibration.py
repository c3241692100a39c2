"""Fits `segmenters.lattice.confidence.CALIBRATIONS` to February 1998, by maximum likelihood."""

import sys
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

import segmenters
from benchmarks import corpora
from segmenters.lattice.confidence import Calibration, chances
from segmenters.registry import METHODS
from segmenters.text.gaps import gold_cuts

_LINES = 3000


def right_words(cuts: NDArray[np.bool_], gold: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """For each pair of consecutive cuts, whether it is a word of `gold`."""
    wrong, at = cuts != gold, np.flatnonzero(cuts)
    right: NDArray[np.bool_] = ~(np.logical_or.reduceat(wrong, at)[:-1] | wrong[at[1:]])
    return right


def _minimise(loss: Callable[[Sequence[float]], float], size: int) -> list[float]:
    """Positive parameters, by a compass search over their logarithms."""
    point, step = np.zeros(size), 0.5
    least = loss(np.exp(point).tolist())
    while step > 0.004:
        moves = point + step * np.vstack([np.eye(size), -np.eye(size)])
        losses = [loss(np.exp(move).tolist()) for move in moves]
        if min(losses) < least:
            point, least = moves[np.argmin(losses)], min(losses)
        else:
            step /= 2
    return [round(value, 3) for value in np.exp(point).tolist()]


def fit(model: segmenters.Segmenter, gold: Sequence[Sequence[str]]) -> Calibration:
    gaps, truth = model.analyse(["".join(words) for words in gold]), gold_cuts(gold)
    free = np.abs(gaps.rules) < model.obeys
    margins = np.where(truth, gaps.scores, -gaps.scores)[free].astype(np.float64)
    right = right_words(gaps.scores > 0, truth)

    def word_loss(values: Sequence[float]) -> float:
        confidences = chances(gaps.scores, gaps.stages, Calibration(1, *values))
        return float(-np.log(np.where(right, confidences, 1 - confidences) + 1e-6).sum())

    (scale,) = _minimise(lambda values: float(np.logaddexp(0, -values[0] * margins).sum()), 1)
    return Calibration(scale, *_minimise(word_loss, 2))


if __name__ == "__main__":
    february = corpora.gold("pd1998-02")[:_LINES]
    for name in sys.argv[1:] or METHODS:
        print(f'"{name}": Calibration{tuple(fit(segmenters.load(name), february))},')

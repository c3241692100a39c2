"""Counts characters and their pairs. No segmentation is read."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from segmenters.errors import InputError
from segmenters.md.association import Counts, between_han, measures, pairs_of
from segmenters.md.model import Model
from segmenters.modelfile import ModelData
from segmenters.text.gaps import Gaps
from segmenters.training import Progress, TrainingData, check_ranges

_CHUNK_CHARACTERS = 1_000_000
#: Turns a distance from the threshold into about the log-odds of a cut.
_SCALE = 1.2


@dataclass(frozen=True)
class Options:
    #: lambda: the weight of the difference of t-score, beside 1 for mutual information
    dts_weight: float = 0.4
    #: s: added at a local maximum of md, and taken off at a local minimum
    bonus: float = 1.0
    #: theta: a pair whose md is above it is joined
    threshold: float = 0.35

    def __post_init__(self) -> None:
        check_ranges(self, dict.fromkeys(dataclasses.asdict(self), (-100, 100)))


def train(data: TrainingData, options: Options, progress: Progress) -> Model:
    if data.lexicon or data.base is not None:
        raise InputError("md learns from text alone; it takes no word list and no base model")
    texts = [*data.raw, *("".join(sentence.words) for sentence in data.corpus)]
    counts = _count(texts, progress)
    params = {**dataclasses.asdict(options), **_moments(counts, texts, progress), "scale": _SCALE}
    return Model(ModelData("md", params, counts._asdict()))


def _chunks(texts: Sequence[str], step: str, progress: Progress) -> Iterator[Gaps]:
    start = size = 0
    for end, text in enumerate(texts, 1):
        size += len(text)
        if size >= _CHUNK_CHARACTERS or end == len(texts):
            yield Gaps(texts[start:end])
            progress(step, end, len(texts))
            start, size = end, 0


def _tally(
    keys: NDArray[Any], counts: NDArray[np.uint32], seen: NDArray[Any]
) -> tuple[NDArray[Any], NDArray[np.uint32]]:
    merged, index = np.unique(np.concatenate([keys, seen]), return_inverse=True)
    return merged, np.bincount(index, np.concatenate([counts, np.ones(len(seen))])).astype(np.uint32)


def _count(texts: Sequence[str], progress: Progress) -> Counts:
    none = np.zeros(0, np.uint32)
    counts = Counts(none, none, np.zeros(0, np.uint64), none)
    for gaps in _chunks(texts, "counting", progress):
        counts = Counts(
            *_tally(counts.chars, counts.char_counts, gaps.chars[gaps.kinds != 0]),
            *_tally(counts.pairs, counts.pair_counts, pairs_of(gaps)[1]),
        )
    if not len(counts.pairs):
        raise InputError("md needs raw text or a corpus, with Chinese characters next to each other")
    return counts


def _moments(counts: Counts, texts: Sequence[str], progress: Progress) -> dict[str, list[float]]:
    """The mean and standard deviation of each measure, over the gaps between Chinese characters."""
    size, sums, squares = 0, np.zeros(2), np.zeros(2)
    for gaps in _chunks(texts, "normalising", progress):
        values = np.stack(measures(counts, int(counts.char_counts.sum()), gaps))[:, between_han(gaps)]
        size += values.shape[1]
        sums += values.sum(axis=1)
        squares += np.square(values).sum(axis=1)
    if not size:
        raise InputError("md needs text with Chinese characters next to each other")
    means = sums / size
    deviations = np.sqrt(np.maximum(squares / size - means**2, 1e-6))
    # Rounded, so that the order of summing does not change the model's fingerprint.
    return {
        name: [round(float(x[k]), 6) for x in (means, deviations)] for k, name in enumerate(("mi", "dts"))
    }

"""What an HMM is estimated from. A model keeps its counts, so that training can continue from it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.text.gaps import Gaps

#: [previous tag, tag] whether one may follow the other; the tags are M, E, B, S
LEGAL_STEPS = np.arange(4)[:, None] & 1 == np.arange(4) >> 1


class Counts(NamedTuple):
    #: [characters] folded code points, in order
    characters: NDArray[np.uint32]
    #: [characters, tag]
    emissions: NDArray[np.float64]
    #: [previous tag, tag]
    transitions: NDArray[np.float64]
    #: [tag] of the first character of a sentence
    openings: NDArray[np.float64]


def count_tags(gaps: Gaps, tags: NDArray[np.float64], transitions: NDArray[np.float64]) -> Counts:
    """`tags` [slots, 4] holds each character's share in each tag, and zeros in a text's last slot."""
    used = tags.any(axis=1)
    return Counts(
        *_by_character(gaps.chars[used], tags[used]), transitions, tags[gaps.starts[:-1]].sum(axis=0)
    )


def count_cuts(gaps: Gaps, cuts: NDArray[np.bool_]) -> Counts:
    """The counts of one segmentation. `cuts` is [slots]."""
    tags = np.eye(4)[2 * cuts + np.roll(cuts, -1)]
    tags[gaps.starts[1:] - 1] = 0
    return count_tags(gaps, tags, tags[:-1].T @ tags[1:])


def combine(parts: Sequence[tuple[float, Counts]]) -> Counts:
    """The sum of counts, each with its weight."""
    characters = np.concatenate([counts.characters for _, counts in parts])
    emissions = np.concatenate([weight * counts.emissions for weight, counts in parts])
    return Counts(
        *_by_character(characters, emissions),
        np.sum([weight * counts.transitions for weight, counts in parts], axis=0),
        np.sum([weight * counts.openings for weight, counts in parts], axis=0),
    )


def _by_character(
    characters: NDArray[np.uint32], tags: NDArray[np.float64]
) -> tuple[NDArray[np.uint32], NDArray[np.float64]]:
    distinct, rows = np.unique(characters, return_inverse=True)
    sums = [np.bincount(rows, column, len(distinct)) for column in tags.T]
    return distinct, np.stack(sums, axis=1).astype(np.float64)

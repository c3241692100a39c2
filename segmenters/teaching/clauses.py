"""Divides texts into pieces that a person can check at a glance."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from segmenters.lattice._chain import stretches
from segmenters.text.characters import code_points, fold
from segmenters.text.gaps import Gaps, Rule

LONGEST_CLAUSE = 40
_ENDS, _CLOSERS = code_points(fold("，。！？；：")), code_points(fold("”’」』）》】"))
_BATCH_CHARACTERS = 1 << 18


def batches(texts: Sequence[str]) -> Iterator[tuple[int, Sequence[str]]]:
    """Parts of a modest size, each with the index of its first text."""
    first = size = 0
    for end, text in enumerate(texts, 1):
        size += len(text) + 1
        if size >= _BATCH_CHARACTERS or end == len(texts):
            yield first, texts[first:end]
            first, size = end, 0


def clause_slots(gaps: Gaps) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The first and last slot of each clause of two characters or more. Both are cuts.

    A clause ends after its punctuation or at whitespace. One that is too long is divided at its surest cuts.
    """
    cuts, closing = gaps.scores > 0, np.isin(gaps.chars, _ENDS)
    closing |= np.roll(closing, 1) & np.isin(gaps.chars, _CLOSERS)
    ends = (gaps.rules == Rule.HARD_CUT) | (cuts & np.roll(closing, 1) & ~closing)
    edges = np.array(stretches(gaps.scores, ends.view(np.uint8), 0, len(cuts) - 1, LONGEST_CLAUSE))
    starts, lasts = edges[:-1], edges[1:]
    kept = cuts[starts] & cuts[lasts] & (lasts - starts > 1)
    return starts[kept], lasts[kept]


def pieces(
    gaps: Gaps, starts: NDArray[np.int64], ends: NDArray[np.int64]
) -> Iterator[tuple[slice, int, int, str]]:
    """For each stretch: its slots, the index of its text, its offset there, and its characters."""
    indexes, texts = np.searchsorted(gaps.starts, starts, "right") - 1, gaps.texts
    columns = (starts, ends, indexes, starts - gaps.starts[indexes])
    for start, end, index, offset in zip(*(column.tolist() for column in columns), strict=True):
        yield slice(start, end), index, offset, texts[index][offset : offset + end - start]


def words_of(string: str, cuts: bytes) -> list[str]:
    """`cuts` has a byte for the gap before each character."""
    edges = [offset for offset, cut in enumerate(cuts) if cut]
    return [string[start:end] for start, end in pairwise([*edges, len(string)])]

"""How strongly two neighbouring characters hold together, by the counts of a raw text."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.text.characters import Kind
from segmenters.text.gaps import Gaps, Rule

#: The count that stands in for a character or a pair that the text never had.
_UNSEEN = 0.25


class Counts(NamedTuple):
    #: [characters] folded code points, ascending, and how often each occurs
    chars: NDArray[np.uint32]
    char_counts: NDArray[np.uint32]
    #: [pairs] first code point << 32 | second, ascending, and how often each occurs
    pairs: NDArray[np.uint64]
    pair_counts: NDArray[np.uint32]


def previous(values: NDArray[Any]) -> NDArray[Any]:
    """As np.roll(values, 1), without its high cost for each call."""
    return np.concatenate((values[-1:], values[:-1]))


def following(values: NDArray[Any]) -> NDArray[Any]:
    return np.concatenate((values[1:], values[:1]))


def pairs_of(gaps: Gaps) -> tuple[NDArray[np.bool_], NDArray[np.uint64]]:
    """[slots] which gaps lie between two characters of one run of text; and the pairs around those."""
    inner = gaps.rules != Rule.HARD_CUT
    slots = np.flatnonzero(inner)
    return inner, gaps.chars[slots - 1].astype(np.uint64) << np.uint64(32) | gaps.chars[slots]


def between_han(gaps: Gaps) -> NDArray[np.bool_]:
    """[slots] the gaps that have a Chinese character on both sides."""
    han = gaps.kinds == Kind.HAN
    both: NDArray[np.bool_] = han & previous(han)
    return both


def _look_up(keys: NDArray[Any], counts: NDArray[np.uint32], wanted: NDArray[Any]) -> NDArray[np.float64]:
    at = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[at] == wanted, counts[at], _UNSEEN)


def measures(counts: Counts, total: int, gaps: Gaps) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """[slots] the mutual information and the difference of t-score at each gap."""
    inner, pairs = pairs_of(gaps)
    right = _look_up(counts.chars, counts.char_counts, gaps.chars)
    left = previous(right)
    together = np.zeros(len(inner))
    together[inner] = _look_up(counts.pairs, counts.pair_counts, pairs)
    ratio = np.maximum(together, _UNSEEN) * total / (left * right)
    # Two rare characters that never met are no evidence of a word.
    information = np.log2(np.where(together < 1, np.minimum(ratio, 1), ratio))

    follows = together / left  # p(right | left)
    variance = follows / left
    # The t-score of the character in each slot: how much more it leans right than left.
    spread = np.sqrt(following(variance) + variance)
    leaning = np.divide(following(follows) - follows, spread, out=np.zeros(len(inner)), where=spread > 0)
    return information, previous(leaning) - leaning

"""Text as the model sees it: a unit is a character, or a whole number, Latin word or emoji."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.text.characters import Kind
from segmenters.text.gaps import Gaps

#: The symbol of a text's last slot, which is also the context of its first word.
BOUNDARY = 0

# All numbers are one symbol, and so are all Latin words and all whitespace.
_SHARED_SYMBOLS = np.zeros(256, np.uint32)
_SHARED_SYMBOLS[[Kind.DIGIT, Kind.LETTER, Kind.SPACE]] = [ord("0"), ord("a"), ord(" ")]


class Units(NamedTuple):
    #: [units] the slot at which each unit starts
    slots: NDArray[np.intp]
    #: [units]
    symbols: NDArray[np.uint32]
    #: [units] whether the rules cut before each unit
    forced: NDArray[np.bool_]


def units_of(gaps: Gaps) -> Units:
    slots = (gaps.rules >= 0).nonzero()[0]
    shared = _SHARED_SYMBOLS[gaps.kinds[slots]]
    return Units(slots, np.where(shared, shared, gaps.chars[slots]), gaps.rules[slots] > 0)

"""Words as the kernels read them."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.tagging import _spelling


class Shape(IntEnum):
    HAN_WORD = 0
    NUMBER = 1
    FOREIGN = 2  # a word in Latin letters, or in any other script but Han
    HAN_WITH_DIGITS = 3
    HAN_WITH_LETTERS = 4
    MARKS = 5  # punctuation and symbols
    ADDRESS = 6  # a URL or an e-mail address
    PICTURE = 7  # emoji and control characters
    BLANK = 8


class Spellings(NamedTuple):
    #: the folded characters of all the words; word k has those from starts[k] to starts[k + 1]
    chars: NDArray[np.uint32]
    starts: NDArray[np.uintp]
    #: [words] a hash, equal for words that differ only in script, case, width or digits
    keys: NDArray[np.uint64]
    #: [words] a Shape
    shapes: NDArray[np.uint8]


def spell(words: Iterable[str]) -> Spellings:
    return Spellings(*_spelling.describe(list(words)))

import numpy as np
from numpy.typing import NDArray

from segmenters.text.gaps import Gaps

def word_buffers(gaps: Gaps) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.uint8]]:
    """[texts + 1] each text's first word, [words + 1] each word's first byte, and the bytes."""

def joined_lines(gaps: Gaps, separator: bytes) -> bytes:
    """A line for each text: its words with `separator` between them, less those that are only whitespace."""

import numpy as np
from numpy.typing import NDArray

from segmenters.ngram._trie import Trie
from segmenters.text.gaps import Gaps

MAX_ENTRY_LENGTH: int
MAX_NUMERAL_LENGTH: int

def unit_symbols(gaps: Gaps) -> NDArray[np.uint8]: ...

class Matcher:
    trie: Trie
    class_count: int
    def __init__(self, trie: Trie, classes: NDArray[np.uint32], costs: NDArray[np.uint8]) -> None: ...
    def candidates(self, gaps: Gaps, start: int) -> list[tuple[int, int, int]]: ...

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

DEPTH: int

def sort(text: NDArray[np.uint32], suffixes: NDArray[np.uint32]) -> None: ...

class Suffixes:
    def __init__(self, text: NDArray[np.uint32], suffixes: NDArray[np.uint32]) -> None: ...
    def ranges(self, phrase: str) -> list[tuple[int, int]]: ...
    def excerpts(
        self, query: NDArray[np.uint32], offsets: Iterable[int], margin: int
    ) -> list[tuple[str, tuple[tuple[int, int], ...]]]: ...

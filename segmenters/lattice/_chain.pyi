from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

LONGEST_STRETCH: int
MOST_CANDIDATES: int

class Chain:
    def __init__(
        self,
        emissions: NDArray[np.float32],
        transitions: NDArray[np.float32],
        cuts: NDArray[np.uint8],
        fixed: NDArray[np.uint8],
        starts: NDArray[np.int64],
        scale: float,
    ) -> None: ...
    def best(self, start: int, end: int, count: int, mass: float) -> list[tuple[int, float]]: ...
    def probabilities(self, start: int, end: int, paths: Iterable[int]) -> list[float]: ...
    def disputes(
        self, divisions: list[int], count: int, mass: float
    ) -> list[tuple[int, int, tuple[tuple[int, float], ...]]]: ...

def short_words_of(text: str, path: int) -> tuple[str, ...]: ...
def stretches(
    scores: NDArray[np.float32], ends: NDArray[np.uint8], first: int, last: int, longest: int
) -> list[int]: ...

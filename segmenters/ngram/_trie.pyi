import numpy as np
from numpy.typing import NDArray

class Trie:
    size: int
    def __init__(self, labels: NDArray[np.uint32], first: NDArray[np.uint32]) -> None: ...
    def find(self, spelling: str) -> int: ...

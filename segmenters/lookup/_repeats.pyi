import numpy as np
from numpy.typing import NDArray

LONGEST: int

def tally(
    text: NDArray[np.uint32],
    cuts: NDArray[np.float32],
    suffixes: NDArray[np.uint32],
    most_leaning: float,
    least_edge: float,
) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float32]]: ...
def find(chars: NDArray[np.uint32], words: NDArray[np.uint32]) -> NDArray[np.int64]: ...

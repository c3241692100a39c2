import numpy as np
from numpy.typing import NDArray

def describe(
    words: list[str],
) -> tuple[NDArray[np.uint32], NDArray[np.uintp], NDArray[np.uint64], NDArray[np.uint8]]: ...

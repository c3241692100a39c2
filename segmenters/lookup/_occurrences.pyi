import numpy as np
from numpy.typing import NDArray

def tally(
    query: NDArray[np.uint32], chars: NDArray[np.uint32], kinds: NDArray[np.uint8], cuts: NDArray[np.float32]
) -> NDArray[np.float32]: ...

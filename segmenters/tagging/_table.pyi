import numpy as np
from numpy.typing import NDArray

def build_table(keys: NDArray[np.uint64], numbers: NDArray[np.uint32]) -> NDArray[np.uint32]: ...

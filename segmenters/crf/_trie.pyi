import numpy as np
from numpy.typing import NDArray

def place(
    firsts: NDArray[np.int64], labels: NDArray[np.uint16], order: NDArray[np.int64]
) -> NDArray[np.int64] | None: ...

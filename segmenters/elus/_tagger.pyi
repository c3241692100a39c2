import numpy as np
from numpy.typing import NDArray

from segmenters.text.gaps import Gaps

class Search:
    def __init__(
        self, alphabet: NDArray[np.uint32], emissions: NDArray[np.float32], transitions: NDArray[np.float32]
    ) -> None: ...
    def find_names(
        self, gaps: Gaps, scores: NDArray[np.float32], longest: int
    ) -> tuple[NDArray[np.int64], NDArray[np.uint8], NDArray[np.float32]]: ...

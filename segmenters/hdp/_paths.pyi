import numpy as np
from numpy.typing import NDArray

def best_unigram_cuts(first: NDArray[np.int32], scores: NDArray[np.float64]) -> NDArray[np.uint8]: ...

class BigramDecoder:
    def __init__(
        self,
        symbols: NDArray[np.uint32],
        first_child: NDArray[np.int32],
        backoff: NDArray[np.float32],
        totals: NDArray[np.float32],
        first_follower: NDArray[np.int32],
        followers: NDArray[np.uint32],
        counts: NDArray[np.uint16],
        boundary: int,
    ) -> None: ...
    def margins(
        self, symbols: NDArray[np.uint32], forced: NDArray[np.uint8], starts: NDArray[np.int64]
    ) -> NDArray[np.float64]: ...

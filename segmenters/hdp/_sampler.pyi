import numpy as np
from numpy.typing import NDArray

class Sampler:
    def __init__(
        self,
        first: NDArray[np.int32],
        candidates: NDArray[np.int32],
        free: NDArray[np.uint8],
        cuts: NDArray[np.uint8],
        prior: NDArray[np.float64],
        alpha0: float,
        alpha1: float,
        seed: int,
    ) -> None: ...
    def sweep(self, temperature: float, pair_reach: int) -> None: ...
    def tables(self) -> NDArray[np.int32]: ...

import numpy as np
from numpy.typing import NDArray

class Trellis:
    def __init__(
        self,
        emissions: NDArray[np.float32],
        transitions: NDArray[np.float32],
        rules: NDArray[np.int8],
        starts: NDArray[np.int64],
    ) -> None: ...
    def margins(self, scores: NDArray[np.float32], certain: float) -> None: ...
    def expectations(self) -> tuple[NDArray[np.float64], NDArray[np.float64], float]: ...

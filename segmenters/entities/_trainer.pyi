import numpy as np
from numpy.typing import NDArray

from segmenters.entities.training import Options
from segmenters.text.gaps import Gaps

class Trainer:
    def __init__(
        self,
        table: NDArray[np.uint32],
        glances: NDArray[np.float32],
        weights: NDArray[np.float32],
        options: Options,
        unlikely: float,
        glance_limit: float,
        limit: float,
    ) -> None: ...
    def weights(self) -> tuple[NDArray[np.float32], NDArray[np.float32]]: ...
    def learn(self, batch: Gaps, allowed: NDArray[np.uint16]) -> None: ...

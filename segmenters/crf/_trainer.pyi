import numpy as np
from numpy.typing import NDArray

from segmenters.crf.examples import Examples
from segmenters.crf.layout import Layout

def list_features(
    layout: Layout, starts: NDArray[np.int64], chars: NDArray[np.uint32]
) -> tuple[NDArray[np.int64], NDArray[np.int32], NDArray[np.int32]]: ...

class Trainer:
    weights: NDArray[np.float32]
    steps: NDArray[np.float64]
    def __init__(
        self,
        dropout: NDArray[np.float32],
        family: NDArray[np.uint8],
        steps: NDArray[np.float64],
        rates: NDArray[np.float32],
        margin: float,
        longest: int,
        most_features: int,
    ) -> None: ...
    def learn(self, examples: Examples, order: NDArray[np.int64], seed: int) -> None: ...

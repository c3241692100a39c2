import numpy as np
from numpy.typing import NDArray

TEMPLATE_WIDTH: int
UNUSED_COLUMN: int
WEIGHT_SCALE: int

def feature_keys(rows: NDArray[np.uint32], template: NDArray[np.uint8]) -> NDArray[np.uint64]: ...

class Linear:
    def __init__(
        self, templates: NDArray[np.uint8], weights: NDArray[np.uint64], classes: int, columns: int
    ) -> None: ...
    def scores(self, rows: NDArray[np.uint32]) -> NDArray[np.float32]: ...

def descend(
    features: NDArray[np.int32],
    labels: NDArray[np.uint8],
    order: NDArray[np.int64],
    weights: NDArray[np.float32],
    squares: NDArray[np.float32],
    rate: float,
    hinge: bool,
) -> None: ...

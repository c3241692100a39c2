import numpy as np
from numpy.typing import NDArray

def lay_out(
    texts: list[str],
) -> tuple[
    NDArray[np.int64], NDArray[np.uint32], NDArray[np.uint32], NDArray[np.uint8], NDArray[np.int8]
]: ...
def split(texts: list[str], scores: NDArray[np.float32]) -> list[list[str]]: ...
def enforce(
    rules: NDArray[np.int8],
    scores: NDArray[np.float32],
    stages: NDArray[np.uint8],
    weakest: int,
    certain: float,
    stage: int,
) -> None: ...

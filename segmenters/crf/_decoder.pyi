from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.crf.layout import Layout

WEIGHT_UNIT: int
TYPE_COUNT: int
GROUP_COUNT: int
FIRST_CHARACTER_ROW: int
ROWS_PER_CHARACTER: int

class Decoder:
    def __init__(self, layout: Layout, weights: NDArray[np.int16], steps: NDArray[np.int16]) -> None: ...
    def cut(self, text: str) -> list[str]: ...
    def cut_many(self, texts: Sequence[str]) -> list[list[str]]: ...
    def score(
        self,
        starts: NDArray[np.int64],
        chars: NDArray[np.uint32],
        rules: NDArray[np.int8],
        scores: NDArray[np.float32],
    ) -> None: ...
    def emissions(
        self, starts: NDArray[np.int64], chars: NDArray[np.uint32], result: NDArray[np.float32]
    ) -> None: ...

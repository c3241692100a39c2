from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from segmenters.crf.layout import Layout
from segmenters.text.gaps import Gaps

WEIGHT_UNIT: int
TYPE_COUNT: int
GROUP_COUNT: int
FIRST_CHARACTER_ROW: int
ROWS_PER_CHARACTER: int

class Decoder:
    def __init__(self, layout: Layout, weights: NDArray[np.int16], steps: NDArray[np.int16]) -> None: ...
    def analyse(self, texts: Iterable[str]) -> Gaps: ...
    def score(self, gaps: Gaps) -> None: ...
    def emissions(
        self, starts: NDArray[np.int64], chars: NDArray[np.uint32], result: NDArray[np.float32]
    ) -> None: ...

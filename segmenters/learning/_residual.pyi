import numpy as np
from numpy.typing import NDArray

from segmenters.learning._table import Table
from segmenters.text.gaps import Gaps

ROW_BYTES: tuple[int, ...]

class Residual:
    def __init__(self, *tables: Table) -> None: ...
    def apply(self, gaps: Gaps) -> None: ...
    def learn(self, gaps: Gaps, judgments: NDArray[np.int8]) -> None: ...

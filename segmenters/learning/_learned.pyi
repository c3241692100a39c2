import numpy as np
from numpy.typing import NDArray

from segmenters.learning._table import Table
from segmenters.learning.constants import Constants

ROW_BYTES: tuple[int, ...]

class Learned:
    def __init__(
        self, constants: Constants, dense: NDArray[np.float32], evidence: NDArray[np.float32], *tables: Table
    ) -> None: ...

import numpy as np
from numpy.typing import NDArray

from segmenters.learning._table import Table
from segmenters.text.gaps import Gaps

ROW_BYTES: int

def remember(pages: Table, gaps: Gaps, judgments: NDArray[np.int8]) -> None: ...

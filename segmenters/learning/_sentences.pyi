import numpy as np
from numpy.typing import NDArray

from segmenters.learning._table import Table
from segmenters.text.gaps import Gaps

ROW_BYTES: int

def apply(pages: Table, gaps: Gaps) -> None: ...
def remember(pages: Table, gaps: Gaps, judgments: NDArray[np.int8]) -> None: ...

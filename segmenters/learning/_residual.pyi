import numpy as np
from numpy.typing import NDArray

from segmenters.learning._table import Table
from segmenters.text.gaps import Gaps

EVIDENCE_FLOATS: int
ROW_BYTES: tuple[int, ...]

def first_weights() -> NDArray[np.float32]: ...

class Tables:
    changing: bool
    def __init__(self, dense: NDArray[np.float32], evidence: NDArray[np.float32], *tables: Table) -> None: ...
    def apply_if_brief(self, gaps: Gaps) -> bool: ...
    def apply(self, gaps: Gaps) -> None: ...
    def learn(self, gaps: Gaps, judgments: NDArray[np.int8], scopes: NDArray[np.int8]) -> None: ...

import numpy as np
from numpy.typing import NDArray

from segmenters.text.gaps import Gaps

class Matcher:
    @property
    def keeps(self) -> int: ...
    @property
    def splits(self) -> int: ...
    @property
    def nbytes(self) -> int: ...
    def update(
        self,
        codes: NDArray[np.uint32],
        chars: NDArray[np.uint32],
        lengths: NDArray[np.int64],
        entries: NDArray[np.uint8],
    ) -> None: ...
    def apply(self, gaps: Gaps) -> None: ...

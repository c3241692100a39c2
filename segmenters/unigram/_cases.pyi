import numpy as np
from numpy.typing import NDArray

from segmenters.text.gaps import Gaps

class CaseBase:
    def __init__(
        self,
        strings: int,
        first_reading: NDArray[np.uint32],
        masks: NDArray[np.uint32],
        first_case: NDArray[np.uint32],
        counts: NDArray[np.uint16],
        bounds: NDArray[np.uint32],
        contexts: NDArray[np.uint16],
    ) -> None: ...
    def decide(
        self, gaps: Gaps, spans: NDArray[np.int64], strings: NDArray[np.uint32]
    ) -> tuple[NDArray[np.uint32], NDArray[np.float32]]: ...

import numpy as np
from numpy.typing import NDArray

from segmenters.learning._learned import Learned
from segmenters.text.gaps import Gaps

class Residual(Learned):
    changing: bool
    def apply_if_brief(self, gaps: Gaps) -> bool: ...
    def apply(self, gaps: Gaps, recall: bool = True) -> None: ...
    def learn(
        self, gaps: Gaps, judgments: NDArray[np.int8], scopes: NDArray[np.int8], earlier: int
    ) -> NDArray[np.uint8]: ...

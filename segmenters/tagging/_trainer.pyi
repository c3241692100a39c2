import numpy as np
from numpy.typing import NDArray

from segmenters.tagging.lexicon import Lexicon

class Trainer:
    def __init__(self, lexicon: Lexicon, longest: int, rate: float, dropout: float, sure: float) -> None: ...
    def weights(self) -> NDArray[np.float32]: ...
    def learn(
        self,
        chars: NDArray[np.uint32],
        starts: NDArray[np.uintp],
        keys: NDArray[np.uint64],
        tokens: NDArray[np.uint32],
        sentences: NDArray[np.int64],
    ) -> None: ...

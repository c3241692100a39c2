from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from segmenters.tagging.lexicon import Lexicon
from segmenters.text.gaps import Gaps

class Decoder:
    def __init__(self, lexicon: Lexicon, weights: NDArray[np.int8], sure: int) -> None: ...
    def tag(self, words: Iterable[str], tag_of: Callable[[str], str | None] | None = None) -> list[str]: ...
    def pairs(
        self, gaps: Gaps, index: int = 0, tag_of: Callable[[str], str | None] | None = None
    ) -> list[tuple[str, str]]: ...

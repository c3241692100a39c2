from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from segmenters.keywords.roles import Roles

class Text:
    def __init__(
        self,
        pairs: Iterable[tuple[str, str]],
        roles: Roles,
        is_own: Callable[[str], bool] | None,
        stopwords: NDArray[np.uint32],
        phrases: bool,
    ) -> None: ...
    def fit_words(self) -> tuple[NDArray[np.uint64], NDArray[np.uintp]]: ...
    def best(self, top: int, values: NDArray[np.uint32], unlisted: float) -> list[tuple[str, float]]: ...

def keys_of(words: list[str]) -> NDArray[np.uint64]: ...

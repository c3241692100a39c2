from collections.abc import Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from segmenters.text.gaps import Gaps

_Token = TypeVar("_Token", bound=tuple[str, int, int, str, float, str])

NUMERALS: str

def describe(
    batch: Gaps,
    index: int,
    confidences: NDArray[np.float64],
    token: type[_Token],
    types: Mapping[str, str],
    stage_names: tuple[str, ...],
) -> list[_Token]: ...
def placed(words: list[str]) -> list[tuple[str, int, int]]:
    """Each word with its start and end in the text that the words make up."""

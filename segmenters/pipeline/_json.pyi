"""Confidences have four places, and offsets go through the tables `starts` and `ends` if those are given."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.text.gaps import Gaps
from segmenters.text.tokens import Token

def of_tokens(
    tokens: list[Token], tags: list[str] | None, starts: Sequence[int] | None, ends: Sequence[int] | None
) -> bytes: ...
def of_cuts(
    batch: Gaps,
    index: int,
    words: list[str],
    confidences: NDArray[np.float64],
    tags: list[str] | None,
    starts: Sequence[int] | None,
    ends: Sequence[int] | None,
) -> bytes:
    """The same for the tokens of text `index`, without making them."""

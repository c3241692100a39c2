"""Words and their values, in the form that the ranking kernel reads."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from segmenters.tagging._table import build_table


def table_of(keys: NDArray[np.uint64], values: ArrayLike) -> NDArray[np.uint32]:
    """A value is kept as the bits of a float. All bits clear would mean an empty slot."""
    return build_table(keys, np.maximum(np.asarray(values, np.float32).view(np.uint32), 1))

import numpy as np
from numpy.typing import NDArray

from segmenters.learning._table import Table

SAMPLES_BYTES: int
MIXTURE_BYTES: int

def observe(
    samples: Table,
    mixtures: Table,
    bigrams: NDArray[np.uint64],
    values: NDArray[np.float32],
    judgments: NDArray[np.int8],
) -> NDArray[np.bool_]: ...

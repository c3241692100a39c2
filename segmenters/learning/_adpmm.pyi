from collections.abc import Iterable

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
def knowledge(
    samples: Table, mixtures: Table, bigram: int
) -> tuple[list[tuple[float, bool]], list[tuple[float, float, bool]], int]: ...
def draw_classes(
    values: Iterable[float], alpha: float, psi: float, mean: float, sweeps: int, seed: int
) -> list[int]: ...

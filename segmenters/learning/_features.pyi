import numpy as np
from numpy.typing import NDArray

from segmenters.learning.constants import Constants

def dense_slices() -> dict[str, slice]: ...
def first_weights(constants: Constants) -> NDArray[np.float32]: ...

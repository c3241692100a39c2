import numpy as np
from numpy.typing import NDArray

from segmenters.learning._learned import Learned
from segmenters.text.gaps import Gaps

def opinions_of(learned: Learned, gaps: Gaps) -> tuple[NDArray[np.float32], NDArray[np.bool_]]: ...
def was_word(learned: Learned, folded: str) -> bool: ...

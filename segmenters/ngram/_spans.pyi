import numpy as np
from numpy.typing import NDArray

from segmenters.ngram._trie import Trie
from segmenters.text.gaps import Gaps

MAX_SPAN_LENGTH: int

def check_spans(spans: NDArray[np.int64], slot_count: int) -> None: ...
def find_sequences(
    gaps: Gaps, trie: Trie, entries: NDArray[np.uint32]
) -> tuple[NDArray[np.int64], NDArray[np.uint32]]: ...
def recut(
    gaps: Gaps, spans: NDArray[np.int64], masks: NDArray[np.uint32], odds: NDArray[np.float32]
) -> NDArray[np.bool_]: ...

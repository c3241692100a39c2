import numpy as np
from numpy.typing import NDArray

from segmenters.ngram._lexicon import Matcher
from segmenters.ngram._trie import Trie
from segmenters.text.gaps import Gaps

class Decoder:
    matcher: Matcher
    def __init__(
        self, matcher: Matcher, ngrams: Trie, costs: NDArray[np.uint8], backoffs: NDArray[np.uint8]
    ) -> None: ...
    def score(self, gaps: Gaps, classes: NDArray[np.uint32] | None = None) -> None: ...

"""Cuts new text with the word bigram model of the sampler's last state."""

import numpy as np

from segmenters.base import Segmenter
from segmenters.errors import ModelFileError
from segmenters.hdp._paths import BigramDecoder
from segmenters.hdp.units import BOUNDARY, units_of
from segmenters.modelfile import ModelData
from segmenters.text.gaps import CERTAIN, Gaps


class Model(Segmenter):
    """p(v | u) = (count of u v + backoff[v]) / totals[u].

    The words are the nodes of a trie. The children of u are first_child[u] .. first_child[u + 1] - 1,
    sorted by `symbols`; `first_follower` likewise divides `followers` and their `counts`.
    """

    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        symbols = data.array("symbols", np.uint32)
        words = len(symbols)
        first_child = data.array("first_child", np.int32, (words + 1,))
        backoff = data.array("backoff", np.float32, (words,))
        totals = data.array("totals", np.float32, (words,))
        first_follower = data.array("first_follower", np.int32, (words + 1,))
        followers = data.array("followers", np.uint32)
        counts = data.array("counts", np.uint16, followers.shape)
        if not all(np.isfinite(weights).all() and (weights > 0).all() for weights in (backoff, totals)):
            raise ModelFileError("its probabilities are not all positive")
        self._decoder = BigramDecoder(
            symbols, first_child, backoff, totals, first_follower, followers, counts, BOUNDARY
        )

    def score(self, gaps: Gaps) -> None:
        units = units_of(gaps)
        starts = units.slots.searchsorted(gaps.starts)
        margins = self._decoder.margins(units.symbols, units.forced.view(np.uint8), starts)
        gaps.scores[:] = -CERTAIN
        gaps.scores[units.slots] = np.maximum(np.minimum(margins, CERTAIN), -CERTAIN)

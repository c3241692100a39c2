"""Cuts text along the most probable sequence of tags."""

from typing import Self

import numpy as np
from numpy.typing import NDArray

from segmenters.base import Potentials, Segmenter
from segmenters.errors import ModelFileError
from segmenters.hmm._trellis import Trellis
from segmenters.hmm.counts import LEGAL_STEPS, Counts
from segmenters.modelfile import ModelData
from segmenters.text.gaps import CERTAIN, Gaps

#: Added to every count, so that no legal path is impossible.
SMOOTHING = 0.5
_PAST_UNICODE = 0x110000


class Model(Segmenter):
    def __init__(self, data: ModelData) -> None:
        super().__init__(data)
        characters = data.array("characters", np.uint32)
        self.counts = counts = Counts(
            characters,
            data.array("emissions", np.float64, (len(characters), 4)),
            data.array("transitions", np.float64, (4, 4)),
            data.array("openings", np.float64, (4,)),
        )
        if not all(((values >= 0) & (values < 1e18)).all() for values in counts[1:]):
            raise ModelFileError("its counts are out of range")
        # The last row is that of every unknown character.
        self._characters = np.append(characters, np.uint32(_PAST_UNICODE))
        emissions = np.vstack([counts.emissions, np.zeros(4)])
        self._emissions = np.ascontiguousarray(_log_shares(emissions.T, np.array(True)).T)
        self._transitions = _log_shares(counts.transitions, LEGAL_STEPS)
        self._openings = _log_shares(counts.openings, LEGAL_STEPS[-1])

    @classmethod
    def from_counts(cls, counts: Counts) -> Self:
        return cls(ModelData("hmm", {}, counts._asdict()))

    def potentials(self, gaps: Gaps) -> Potentials:
        rows = self._characters.searchsorted(gaps.chars)
        rows[self._characters[rows] != gaps.chars] = -1
        emissions = self._emissions.take(rows, axis=0)
        emissions[gaps.starts[:-1]] += self._openings
        return Potentials(emissions, self._transitions)

    def trellis(self, gaps: Gaps) -> Trellis:
        return Trellis(*self.potentials(gaps), gaps.rules, gaps.starts)

    def score(self, gaps: Gaps) -> None:
        self.trellis(gaps).margins(gaps.scores, CERTAIN)


def _log_shares(counts: NDArray[np.float64], legal: NDArray[np.bool_]) -> NDArray[np.float32]:
    """Smoothed log-probabilities along the last axis; 0 where not `legal`."""
    smoothed = (counts + SMOOTHING) * legal
    return np.log(np.where(legal, smoothed / smoothed.sum(axis=-1, keepdims=True), 1)).astype(np.float32)

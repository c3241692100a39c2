"""A small network that scores each candidate word on its evidence."""

import functools

import numpy as np

from segmenters import modelfile
from segmenters.lookup.evidence import Candidates, Floats, features
from segmenters.registry import SHIPPED_DIR

METHOD = "reranker"
#: A word raises F1 if its chance of being right is above about half of F1.
_BREAK_EVEN = 0.45
#: The expected gain, in words, that a change needs if it brings no discovered word. The absence of a word
#: from the snippets is poor evidence: at a lower margin, an index of another domain does harm.
_MARGIN = 0.6
#: Added to the weight of the model's own probability, which was fitted on models of half the corpus.
_MORE_TRUST = 0.6


class Reranker:
    """An alternative scores its weighted log-probability plus one hidden layer's score of each word."""

    def __init__(self, data: modelfile.ModelData) -> None:
        self._hidden = data.array("hidden", np.float32, (None, None))  # [features, units]
        self._bias = data.array("bias", np.float32)  # [units]
        self._output = data.array("output", np.float32)  # [units]
        self._trust = float(data.params["trust"]) + _MORE_TRUST

    def probabilities(self, candidates: Candidates) -> Floats:
        """[alternatives] how likely each is to be the best of them."""
        units = np.maximum(features(candidates.observations) @ self._hidden + self._bias, 0)
        scores = self._trust * candidates.log_probabilities + candidates.members @ (units @ self._output)
        weights: Floats = np.exp(scores - scores.max())
        weights /= weights.sum()
        return weights


def most_useful(candidates: Candidates, probabilities: Floats) -> int:
    """The path with the greatest expected gain in right words. The model's own is the first."""
    members = candidates.members
    gains = members @ (probabilities @ members - _BREAK_EVEN)
    discovers = members @ (candidates.discovered & (members[0] == 0)) > 0
    gains[1:] -= _MARGIN * ~discovers[1:]
    gains[candidates.destructive] = -np.inf
    return candidates.paths[int(np.argmax(gains))]


@functools.cache
def shipped() -> Reranker:
    return Reranker(modelfile.read(SHIPPED_DIR / f"{METHOD}.qfm"))

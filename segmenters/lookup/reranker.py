"""A small network that scores each candidate word on its evidence."""

import functools

import numpy as np

from segmenters import modelfile
from segmenters.lookup.evidence import Candidates, Floats, features
from segmenters.registry import SHIPPED_DIR

METHOD = "reranker"


class Reranker:
    """An alternative scores its weighted log-probability plus one hidden layer's score of each word."""

    def __init__(self, data: modelfile.ModelData) -> None:
        self._hidden = data.array("hidden", np.float32, (None, None))  # [features, units]
        self._bias = data.array("bias", np.float32)  # [units]
        self._output = data.array("output", np.float32)  # [units]
        self._trust = float(data.params["trust"])

    def probabilities(self, candidates: Candidates) -> Floats:
        """[alternatives] how likely each is to be the best of them."""
        units = np.maximum(features(candidates.observations) @ self._hidden + self._bias, 0)
        scores = self._trust * candidates.log_probabilities + candidates.members @ (units @ self._output)
        weights: Floats = np.exp(scores - scores.max())
        return weights / weights.sum()


@functools.cache
def shipped() -> Reranker:
    return Reranker(modelfile.read(SHIPPED_DIR / f"{METHOD}.qfm"))

"""Fits the re-ranker's network to spans whose best alternatives are known."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.lookup.evidence import Candidates, Floats, features
from segmenters.lookup.reranker import METHOD
from segmenters.modelfile import ModelData

_BATCH = 256


class Example(NamedTuple):
    candidates: Candidates
    #: [alternatives] wrong words plus missed words
    errors: NDArray[np.int64]


class _Batch:
    """Examples padded to one number of alternatives."""

    def __init__(self, examples: Sequence[Example]) -> None:
        width = max(len(example.errors) for example in examples)
        self.features = features(np.concatenate([example.candidates.observations for example in examples]))
        self.present = np.zeros((len(examples), width), np.bool_)
        self.best = np.zeros_like(self.present)
        self.log_probabilities = np.zeros(self.present.shape, np.float32)
        alternatives, words, first_word = [], [], 0
        for row, (candidates, errors) in enumerate(examples):
            self.present[row, : len(errors)] = True
            self.best[row, : len(errors)] = errors == errors.min()
            self.log_probabilities[row, : len(errors)] = candidates.log_probabilities
            alternative, word = np.nonzero(candidates.members)
            alternatives.append(row * width + alternative)
            words.append(first_word + word)
            first_word += len(candidates.observations)
        #: One pair for each word of each alternative.
        self.alternatives, self.words = np.concatenate(alternatives), np.concatenate(words)

    def gradients(self, hidden: Floats, bias: Floats, output: Floats, trust: Floats) -> list[Floats]:
        """Of the mean negative log-probability of the best alternatives."""
        units = np.maximum(self.features @ hidden + bias, 0)
        sums = np.bincount(self.alternatives, (units @ output)[self.words], self.present.size)
        scores = np.where(
            self.present, trust * self.log_probabilities + sums.reshape(self.present.shape), -1e9
        )
        by_score = (_softmax(scores) - _softmax(np.where(self.best, scores, -1e9))) / len(scores)
        by_word = np.bincount(self.words, by_score.ravel()[self.alternatives], len(units)).astype(np.float32)
        by_unit = by_word[:, None] * output * (units > 0)
        by_trust = (by_score * self.log_probabilities).sum()
        return [self.features.T @ by_unit, by_unit.sum(0), by_word @ units, by_trust]


def _softmax(scores: Floats) -> Floats:
    weights: Floats = np.exp(scores - scores.max(1, keepdims=True))
    weights /= weights.sum(1, keepdims=True)
    return weights


def fit(examples: Sequence[Example], units: int = 128, epochs: int = 20, decay: float = 0.3) -> ModelData:
    """AdamW, with a step that falls linearly to zero."""
    random = np.random.default_rng(0)
    shuffled = [examples[k] for k in random.permutation(len(examples))]
    batches = [_Batch(shuffled[start : start + _BATCH]) for start in range(0, len(shuffled), _BATCH)]
    sample = np.concatenate([batch.features for batch in batches[:50]])
    mean, spread = sample.mean(0), sample.std(0) + 1e-3
    for batch in batches:
        batch.features = (batch.features - mean) / spread
    hidden = random.normal(0, len(mean) ** -0.5, (len(mean), units)).astype(np.float32)
    bias, output, trust = np.zeros(units, np.float32), np.zeros(units, np.float32), np.ones(1, np.float32)
    weights = [hidden, bias, output, trust]
    moments = [(np.zeros_like(weight), np.zeros_like(weight)) for weight in weights]
    order = np.concatenate([random.permutation(len(batches)) for _ in range(epochs)])
    for step, chosen in enumerate(order, 1):
        rate = 0.005 * (1 - step / len(order))
        gradients = batches[chosen].gradients(*weights)
        for weight, gradient, (first, second) in zip(weights, gradients, moments, strict=True):
            first += 0.1 * (gradient - first)
            second += 0.01 * (gradient**2 - second)
            weight -= rate * first / (1 - 0.9**step) / (np.sqrt(second / (1 - 0.99**step)) + 1e-8)
        hidden *= 1 - rate * decay
        output *= 1 - rate * decay
    arrays = {"hidden": hidden / spread[:, None], "bias": bias - (mean / spread) @ hidden, "output": output}
    return ModelData(METHOD, {"trust": float(trust[0])}, arrays)

"""Tiny models whose every path can be listed."""

import itertools

import numpy as np

from segmenters.base import Potentials, Segmenter
from segmenters.lattice.confidence import calibration
from segmenters.modelfile import ModelData
from segmenters.text.gaps import Rule


class PairModel(Segmenter):
    """Independent gaps: each pair of characters has its own log-odds of a cut."""

    def __init__(self, pairs, default=12.0, method="pairs"):
        super().__init__(ModelData(method, {}, {}))
        self.pairs, self.default = pairs, default

    def score(self, gaps):
        for text, origin in zip(gaps.texts, gaps.starts, strict=False):
            for gap in range(1, len(text)):
                gaps.scores[origin + gap] = self.pairs.get(text[gap - 1 : gap + 1], self.default)


class RandomChain(Segmenter):
    """Random potentials, decoded by listing all paths; for short texts only."""

    obeys = Rule.ATOM_CUT

    def __init__(self, seed):
        super().__init__(ModelData("random", {}, {}))
        self.seed = seed

    def potentials(self, gaps):
        random = np.random.default_rng(self.seed)
        transitions = random.normal(size=(4, 4)).astype(np.float32)
        return Potentials(random.normal(size=(len(gaps.scores), 4)).astype(np.float32), transitions)

    def score(self, gaps):
        for index in range(len(gaps.texts)):
            weights = self.weights(gaps, index)
            gaps.scores[gaps.slots(index)] = [1 if cut else -1 for cut in max(weights, key=weights.get)]

    def weights(self, gaps, index):
        """Each tuple of decisions that keeps the rules, with its unnormalised probability."""
        emissions, transitions = self.potentials(gaps)
        slots = gaps.slots(index)
        choices = [[int(rule > 0)] if abs(rule) >= self.obeys else [0, 1] for rule in gaps.rules[slots]]
        weights = {}
        for cuts in itertools.product(*choices):
            tags = [2 * before + after for before, after in itertools.pairwise(cuts)]
            score = sum(float(emissions[slots.start + i, tag]) for i, tag in enumerate(tags))
            score += sum(float(transitions[pair]) for pair in itertools.pairwise(tags))
            weights[cuts] = np.exp(score * calibration(self).scale)
        return weights

    def ranked(self, gaps, index, start, end):
        """All (path, probability) from start to end, given the model's decisions elsewhere; best first."""
        own = tuple(int(score > 0) for score in gaps.scores[gaps.slots(index)])
        weights = {
            sum(cut << gap for gap, cut in enumerate(cuts[start : end + 1])): weight
            for cuts, weight in self.weights(gaps, index).items()
            if cuts[: start + 1] == own[: start + 1] and cuts[end:] == own[end:]
        }
        total = sum(weights.values())
        return sorted(((path, weight / total) for path, weight in weights.items()), key=lambda pair: -pair[1])

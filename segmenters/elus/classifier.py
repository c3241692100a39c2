"""Trains, stores and opens the classifier of a module."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.elus._context import Column
from segmenters.elus._linear import TEMPLATE_WIDTH, WEIGHT_SCALE, Linear, descend, feature_keys
from segmenters.elus.rough_sets import mine_rules
from segmenters.elus.templates import Template, template_array
from segmenters.modelfile import ModelData
from segmenters.ngram.trie import Arrays
from segmenters.training import Progress

#: A small corpus gets more passes, until the descent has seen about this many rows.
_LEAST_STEPS = 20_000
_MOST_PASSES = 30


@dataclass(frozen=True)
class Classifier:
    """What a classifier is made of; `fit` gives the arrays that `open` reads."""

    name: str
    classes: int
    templates: Sequence[Template]
    #: A feature of fewer rows is left out.
    least_count: int = 2
    #: A smaller weight is left out.
    least_weight: float = 0.06
    passes: int = 3
    rate: float = 0.15
    rough_rules: bool = False
    #: The share of a support vector machine, on the same features, in the scores.
    svm_share: float = 0.0

    def open(self, data: ModelData) -> Linear:
        templates = data.array(f"{self.name}.templates", np.uint8, (None, TEMPLATE_WIDTH))
        return Linear(templates, data.array(f"{self.name}.weights", np.uint64), self.classes, Column.COUNT)

    def fit(self, rows: NDArray[np.uint32], labels: NDArray[np.uint8], progress: Progress) -> Arrays:
        rules = mine_rules(rows, labels) if self.rough_rules else {}
        templates = [*self.templates, *(template for template in rules if template not in self.templates)]
        columns = template_array(templates)
        features = np.empty((len(rows), len(templates)), np.int32)
        known: list[NDArray[np.uint64]] = []
        for index, template in enumerate(templates):
            progress(f"{self.name}: features", index, len(templates))
            found = feature_keys(rows, columns[index])
            keys, inverse, counts = np.unique(found, return_inverse=True, return_counts=True)
            kept = counts >= self.least_count
            if template in rules:
                kept = np.isin(keys, rules[template]) | (kept & (template in self.templates))
            features[:, index] = np.where(kept, sum(map(len, known)) + np.cumsum(kept) - 1, -1)[inverse]
            known.append(keys[kept])
        keys = np.concatenate(known)
        weights = self._descend(features, labels, len(keys), False, progress)
        if self.svm_share:
            machine = self._descend(features, labels, len(keys), True, progress)
            weights += self.svm_share * (machine - weights)
        if self.classes == 2:  # only their difference counts
            weights -= weights[:, :1].copy()
        return {f"{self.name}.templates": columns, f"{self.name}.weights": self._pack(keys, weights)}

    def fit_and_score(
        self, rows: NDArray[np.uint32], labels: NDArray[np.uint8], progress: Progress
    ) -> tuple[Arrays, NDArray[np.float32]]:
        """Also scores each half of the rows by a fit to the other, as the next module will meet them."""
        halves = slice(len(rows) // 2), slice(len(rows) // 2, None)
        scores = [
            self.open(ModelData("elus", {}, self.fit(rows[other], labels[other], progress))).scores(
                rows[half]
            )
            for half, other in (halves, halves[::-1])
        ]
        return self.fit(rows, labels, progress), np.concatenate(scores)

    def _descend(
        self,
        features: NDArray[np.int32],
        labels: NDArray[np.uint8],
        count: int,
        hinge: bool,
        progress: Progress,
    ) -> NDArray[np.float32]:
        weights, squares = (np.zeros((count, self.classes), np.float32) for _ in range(2))
        random = np.random.default_rng(0)
        passes = max(self.passes, min(_MOST_PASSES, _LEAST_STEPS // max(len(labels), 1)))
        for done in range(passes):
            order = random.permutation(len(labels))
            for part in np.array_split(order, len(order) // 500_000 + 1):
                progress(f"{self.name}: weights", done, passes)
                descend(features, labels, part, weights, squares, self.rate, hinge)
        return weights

    def _pack(self, keys: NDArray[np.uint64], weights: NDArray[np.float32]) -> NDArray[np.uint64]:
        feature, label = np.nonzero(np.abs(weights) >= self.least_weight)
        values = np.clip(np.rint(weights[feature, label] * WEIGHT_SCALE), -32767, 32767).astype(np.int16)
        return np.sort(keys[feature] << 24 | label.astype(np.uint64) << 16 | values.view(np.uint16))

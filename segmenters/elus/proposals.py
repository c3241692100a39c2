"""A module that proposes new cuts for spans, and lets a maximum-entropy model accept or refuse each."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.elus._context import Column
from segmenters.elus.basic import BasicModel
from segmenters.elus.classifier import Classifier
from segmenters.elus.folds import Fold, by_fold
from segmenters.modelfile import ModelData
from segmenters.ngram._spans import recut
from segmenters.ngram.mistakes import masks_of
from segmenters.ngram.trie import Arrays
from segmenters.text.gaps import Gaps
from segmenters.training import Progress

#: Proposals described at once, which bounds the memory that a long text takes.
_BLOCK = 1 << 15


class Proposals(NamedTuple):
    spans: NDArray[np.int64]
    masks: NDArray[np.uint32]
    kinds: NDArray[np.uint32]


class Proposer(ABC):
    classifier: ClassVar[Classifier]

    @abstractmethod
    def __init__(self, data: ModelData) -> None: ...

    @abstractmethod
    def propose(self, gaps: Gaps) -> Proposals: ...


class Judge:
    def __init__(self, proposer: type[Proposer], data: ModelData) -> None:
        self._proposer = proposer(data)
        self._classifier = proposer.classifier.open(data)

    def apply(self, model: BasicModel, gaps: Gaps) -> None:
        spans, masks, kinds = self._proposer.propose(gaps)
        if not len(spans):
            return
        context = model.context(gaps)
        odds = np.empty(len(spans), np.float32)
        for start in range(0, len(spans), _BLOCK):
            block = slice(start, start + _BLOCK)
            rows = context.describe(spans[block])
            rows[:, Column.KIND] = kinds[block]
            odds[block] = self._classifier.scores(rows)[:, 1]
        recut(gaps, spans, masks, odds)


def train_judge(
    proposer: type[Proposer], arrays: Arrays, folds: Sequence[Fold], rough_rules: bool, progress: Progress
) -> Arrays:
    """Adds the classifier to the proposer's `arrays`, and applies the module to the folds."""
    propose = proposer(ModelData("elus", {}, arrays)).propose
    proposals = [propose(fold.gaps) for fold in folds]
    rows, labels = [], []
    for fold, (spans, masks, kinds) in zip(folds, proposals, strict=True):
        rows.append(fold.model.context(fold.gaps).describe(spans))
        rows[-1][:, Column.KIND] = kinds
        labels.append((masks_of(fold.gold, spans) == masks).astype(np.uint8))
    classifier = replace(proposer.classifier, rough_rules=rough_rules)
    weights, scores = classifier.fit_and_score(np.concatenate(rows), np.concatenate(labels), progress)
    for fold, (spans, masks, _), part in zip(folds, proposals, by_fold(scores, rows), strict=True):
        recut(fold.gaps, spans, masks, part[:, 1].copy())
    return arrays | weights

"""The second step of finding names: maximum entropy and an SVM judge each tagged name as a whole."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from segmenters.elus._context import Column, Context
from segmenters.elus.classifier import Classifier
from segmenters.elus.folds import Fold, by_fold
from segmenters.elus.roles import TYPES
from segmenters.elus.tagger import Names
from segmenters.elus.templates import parse_templates
from segmenters.modelfile import ModelData
from segmenters.ngram._spans import recut
from segmenters.ngram.mistakes import masks_of
from segmenters.ngram.trie import Arrays
from segmenters.text.gaps import Gaps
from segmenters.training import Progress

NOT_A_WORD, OTHER_WORD, NAME = range(3)

CLASSIFIER = Classifier(
    "merging",
    3,
    parse_templates("""
        KIND CONFIDENCE KIND+CONFIDENCE KIND+SHAPE KIND+MARGIN KIND+TAGS KIND+TEXT KIND+STEM
        KIND+FIRST_CHAR KIND+LAST_CHAR KIND+FIRST_ENTRY KIND+LAST_ENTRY KIND+FIRST_WORD KIND+LAST_WORD
        KIND+WORD_1 KIND+WORD1 KIND+ENTRY_1 KIND+ENTRY1 PLACE+MARGIN
        KIND+USES KIND+USE_1 KIND+USE1 KIND+SHAPE+CONFIDENCE
    """),
    least_weight=0.04,
    rate=0.08,
    svm_share=0.3,
)


def _describe(context: Context, names: Names) -> NDArray[np.uint32]:
    rows = context.describe(names.spans)
    rows[:, Column.KIND] = names.roles
    rows[:, Column.CONFIDENCE] = np.minimum(np.maximum(names.leads + 4, 0), 12)
    return rows


def _join(gaps: Gaps, names: Names, odds: NDArray[np.float32]) -> NDArray[np.bool_]:
    return recut(gaps, names.spans, np.zeros(len(odds), np.uint32), odds)


def join_all(gaps: Gaps, names: Names) -> NDArray[np.bool_]:
    """Without this step, every tagged name is a word."""
    return _join(gaps, names, np.maximum(names.leads, np.float32(0.5)))


def _merge(gaps: Gaps, names: Names, scores: NDArray[np.float32]) -> NDArray[np.bool_]:
    word = np.logaddexp(scores[:, OTHER_WORD], scores[:, NAME])
    return _join(gaps, names, word - scores[:, NOT_A_WORD]) & (scores[:, NAME] >= scores[:, OTHER_WORD])


class Merger:
    def __init__(self, data: ModelData) -> None:
        self._classifier = CLASSIFIER.open(data)

    def merge(self, gaps: Gaps, context: Context, names: Names) -> NDArray[np.bool_]:
        """Joins the spans that are words. Returns [names] which of them are names too."""
        return _merge(gaps, names, self._classifier.scores(_describe(context, names)))


def train_merger(
    folds: Sequence[Fold],
    tags: Sequence[NDArray[np.uint8]],
    found: Sequence[Names],
    rough_rules: bool,
    progress: Progress,
) -> Arrays:
    types = np.array(["", *np.repeat(TYPES, 4)])  # [tags]
    rows, labels = [], []
    for fold, gold_tags, names in zip(folds, tags, found, strict=True):
        rows.append(_describe(fold.model.context(fold.gaps), names))
        typed = types[gold_tags[names.spans[:, 0]]] == np.take(TYPES, names.roles)
        labels.append(
            np.where(masks_of(fold.gold, names.spans), NOT_A_WORD, np.where(typed, NAME, OTHER_WORD))
        )
    classifier = replace(CLASSIFIER, rough_rules=rough_rules)
    arrays, scores = classifier.fit_and_score(
        np.concatenate(rows), np.concatenate(labels).astype(np.uint8), progress
    )
    for fold, names, part in zip(folds, found, by_fold(scores, rows), strict=True):
        _merge(fold.gaps, names, part)
    return arrays

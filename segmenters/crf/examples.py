"""A corpus as lists of parameters, ready for the trainer."""

import functools
import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _decoder, _trainer
from segmenters.crf.inventory import Indices, Inventory
from segmenters.crf.parameters import Parameters, Usage
from segmenters.text.gaps import Gaps, gold_cuts
from segmenters.training import Progress

# A small corpus is cut finer: it cannot spare a tenth of its counts, and its folds cost little.
_FOLDS, _SMALL_FOLDS, _SMALL_CORPUS = 10, 30, 200_000


@dataclass(frozen=True)
class Examples:
    #: [sentences + 1] the first slot, and the first feature, of each sentence
    starts: Indices
    firsts: Indices
    #: [features]
    parameters: NDArray[np.int32]
    anchors: NDArray[np.int32]
    #: [slots]
    cuts: NDArray[np.uint8]
    rules: NDArray[np.int8]
    #: [slots, 4] the emissions of the model that is being adapted
    prior: NDArray[np.float32] | None
    #: over the whole corpus
    usage: Usage


def _expand(
    firsts: Indices,
    rows: NDArray[np.int32],
    anchors: NDArray[np.int32],
    parameters_of: Callable[[Indices], NDArray[np.int32]],
) -> tuple[Indices, NDArray[np.int32], NDArray[np.int32]]:
    """Replaces each row by its parameters: how many each sentence has, and all of them with their anchors."""
    present = np.bincount(rows) > 0
    table = parameters_of(np.flatnonzero(present))
    lines = (np.cumsum(present, dtype=np.int32) - 1)[rows]
    widths = (table >= 0).sum(axis=1)[lines]
    expanded = table[lines]
    return np.add.reduceat(widths, firsts[:-1]), expanded[expanded >= 0], np.repeat(anchors, widths)


def prepare(
    sentences: Sequence[Sequence[str]],
    gaps: Gaps,
    inventory: Inventory,
    parameters: Parameters,
    inherited: NDArray[np.int16] | None,
    forgetting: float,
    progress: Progress,
) -> Examples:
    """Each run of sentences sees only what the rest of the corpus says of its words, as new text will."""
    firsts, rows, _ = _trainer.list_features(inventory.layout, gaps.starts, gaps.chars)
    word_firsts = np.cumsum([0, *map(len, sentences)])
    key_count = len(inventory.keys.rows)

    def count(start: int, end: int) -> tuple[Indices, Indices]:
        keys = inventory.corpus_keys[word_firsts[start] : word_firsts[end]]
        row_counts = np.bincount(rows[firsts[start] : firsts[end]], minlength=inventory.row_count)
        return np.bincount(keys[keys >= 0], minlength=key_count), row_counts[inventory.keys.rows]

    whole = Usage(*count(0, len(sentences)), np.ones(key_count, np.bool_))
    random = np.random.default_rng(0)
    fold_count = _SMALL_FOLDS if word_firsts[-1] < _SMALL_CORPUS else _FOLDS
    bounds = np.unique(np.linspace(0, len(sentences), fold_count + 1).astype(int)).tolist()
    prior = np.zeros((len(gaps.chars), 4), np.float32)
    folds = []
    for start, end in itertools.pairwise(bounds):
        progress("features", start, len(sentences))
        as_word, as_string = count(start, end)
        as_word, as_string = whole.as_word - as_word, whole.as_string - as_string
        # Forgetting some rare words teaches the model to find those that no list has.
        listed = random.random(key_count) >= forgetting / (1 + as_word)
        usage = Usage(as_word * listed, as_string * listed, listed)
        grades = parameters.grades(usage)
        layout, starts = inventory.graded(grades), gaps.starts[start : end + 1]
        features = _trainer.list_features(layout, starts, gaps.chars)
        folds.append(_expand(*features, functools.partial(parameters.of_rows, usage=usage, grades=grades)))
        if inherited is not None:
            _decoder.Decoder(layout, inherited, np.zeros(8, np.int16)).emissions(starts, gaps.chars, prior)

    sizes, found, anchors = map(np.concatenate, zip(*folds, strict=True))
    cuts = gold_cuts(sentences)
    return Examples(
        starts=gaps.starts,
        firsts=np.concatenate([[0], np.cumsum(sizes)]),
        parameters=found,
        anchors=anchors,
        cuts=cuts.astype(np.uint8),
        rules=gaps.rules * (cuts == (gaps.rules > 0)),  # a rule that the corpus breaks is lifted there
        prior=None if inherited is None else prior,
        usage=whole,
    )

"""A corpus as lists of parameters, ready for the trainer."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _trainer
from segmenters.crf.inventory import Indices, Inventory
from segmenters.crf.parameters import Parameters, Usage
from segmenters.text.gaps import Gaps, gold_cuts
from segmenters.training import Progress

_FOLDS = 10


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


def prepare(
    sentences: Sequence[Sequence[str]],
    gaps: Gaps,
    inventory: Inventory,
    parameters: Parameters,
    prior: NDArray[np.float32] | None,
    unlisted_share: float,
    progress: Progress,
) -> Examples:
    """Each run of sentences sees only what the rest of the corpus says of its words, as new text will."""
    firsts, rows, anchors = _trainer.list_features(inventory.layout, gaps.starts, gaps.chars)
    word_firsts = np.cumsum([0, *map(len, sentences)])
    key_count = len(inventory.keys.rows)

    def count(start: int, end: int) -> tuple[Indices, Indices]:
        keys = inventory.corpus_keys[word_firsts[start] : word_firsts[end]]
        row_counts = np.bincount(rows[firsts[start] : firsts[end]], minlength=inventory.row_count)
        return np.bincount(keys[keys >= 0], minlength=key_count), row_counts[inventory.keys.rows]

    whole = Usage(*count(0, len(sentences)), np.ones(key_count, np.bool_))
    random = np.random.default_rng(0)
    bounds = np.unique(np.linspace(0, len(sentences), _FOLDS + 1).astype(int)).tolist()
    found, found_anchors, sizes = [], [], []
    for fold, (start, end) in enumerate(zip(bounds, bounds[1:], strict=False)):
        progress("features", fold, len(bounds) - 1)
        as_word, as_string = count(start, end)
        listed = random.random(key_count) >= unlisted_share
        usage = Usage((whole.as_word - as_word) * listed, (whole.as_string - as_string) * listed, listed)
        features = slice(firsts[start], firsts[end])
        present = np.bincount(rows[features], minlength=inventory.row_count) > 0
        table = parameters.of_rows(np.flatnonzero(present), usage)
        lines = (np.cumsum(present, dtype=np.int32) - 1)[rows[features]]
        widths = (table >= 0).sum(axis=1)[lines]
        expanded = table[lines]
        found.append(expanded[expanded >= 0])
        found_anchors.append(np.repeat(anchors[features], widths))
        sizes.append(np.add.reduceat(widths, firsts[start:end] - firsts[start]))

    cuts = gold_cuts(sentences)
    return Examples(
        starts=gaps.starts,
        firsts=np.concatenate([[0], np.cumsum(np.concatenate(sizes))]),
        parameters=np.concatenate(found),
        anchors=np.concatenate(found_anchors),
        cuts=cuts.astype(np.uint8),
        rules=gaps.rules * (cuts == (gaps.rules > 0)),  # a rule that the corpus breaks is lifted there
        prior=prior,
        usage=whole,
    )

"""TextRank (Mihalcea and Tarau, 2004): a word matters if it stands near words that matter."""

import numpy as np
from numpy.typing import NDArray

from segmenters.keywords.tables import table_of

_WINDOW = 5
_DAMPING = 0.85
_ROUNDS = 30


def rank_table(keys: NDArray[np.uint64], places: NDArray[np.uintp]) -> NDArray[np.uint32]:
    """Each word's rank, shared out among its occurrences, which are given in the order of the text."""
    words, nodes, counts = np.unique(keys, return_inverse=True, return_counts=True)
    ends = []
    for step in range(1, _WINDOW):
        near = (places[step:] - places[:-step] < _WINDOW) & (nodes[step:] != nodes[:-step])
        ends.append(np.stack([nodes[step:][near], nodes[:-step][near]]))
    edges = np.hstack(ends)
    sources, targets = np.hstack([edges, edges[::-1]])
    degrees = np.maximum(np.bincount(sources, minlength=len(words)), 1)
    ranks: NDArray[np.floating] = np.ones(len(words))
    for _ in range(_ROUNDS):
        ranks = 1 - _DAMPING + _DAMPING * np.bincount(targets, (ranks / degrees)[sources], len(words))
    return table_of(words, ranks / counts)

"""Builds the double-array trie that `_features.pxi` describes, and lists its keys again."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _trie
from segmenters.errors import InputError

LONGEST_KEY = 8
_NO_LABEL = 0xFFFF
GRADE_SHIFT, BASE_SHIFT, ROW_SHIFT = 16, 18, 41
FIELD = (1 << 23) - 1


class Keys(NamedTuple):
    #: [keys, LONGEST_KEY] the first symbol names a root
    symbols: NDArray[np.uint16]
    #: [keys] at least 2
    lengths: NDArray[np.int64]
    #: [keys] above 0
    rows: NDArray[np.int64]
    #: [keys] 1 to 3 for a word, 0 for a mere pair
    grades: NDArray[np.int64]


def bases_of(cells: NDArray[np.uint64]) -> NDArray[np.int64]:
    return cells.view(np.int64) >> BASE_SHIFT & FIELD


def rows_of(cells: NDArray[np.uint64]) -> NDArray[np.int64]:
    return (cells >> ROW_SHIFT).view(np.int64)


def build(keys: Keys, roots: int, alphabet: int) -> tuple[NDArray[np.int64], NDArray[np.uint64]]:
    """The base of each root, and the cells."""
    nodes = keys.symbols[:, 0].astype(np.int64)
    levels, count = [], roots
    for depth in range(1, LONGEST_KEY):
        deeper = keys.lengths > depth
        level, which = np.unique(nodes[deeper] << 16 | keys.symbols[deeper, depth], return_inverse=True)
        nodes[deeper] = count + which
        count += len(level)
        levels.append(level)
    edges = np.concatenate(levels)  # edge e leads to node roots + e
    parents, labels = edges >> 16, edges & 0xFFFF
    firsts = np.searchsorted(parents, np.arange(count + 1))
    sizes = np.diff(firsts)
    widest_first = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]
    bases = _trie.place(firsts, labels.astype(np.uint16), widest_first)
    if bases is None or keys.rows.max(initial=0) >= FIELD:
        raise InputError("the corpus and lexicon have too many distinct strings for one model; use less")
    node_cells = (bases << BASE_SHIFT).view(np.uint64)
    node_cells[nodes] |= (keys.rows << ROW_SHIFT | keys.grades << GRADE_SHIFT).view(np.uint64)
    cells = np.full(bases.max() + alphabet, _NO_LABEL, np.uint64)
    cells[bases[parents] + labels] = node_cells[roots:] | labels.view(np.uint64)
    return bases[:roots], cells


def keys_of(root_bases: NDArray[np.int64], cells: NDArray[np.uint64]) -> Keys:
    used = np.flatnonzero(cells & 0xFFFF != _NO_LABEL)
    labels = (cells[used] & 0xFFFF).astype(np.int64)
    bases, rows = bases_of(cells[used]), rows_of(cells[used])
    grades = cells[used].view(np.int64) >> GRADE_SHIFT & 3
    symbols = np.zeros((len(root_bases), LONGEST_KEY), np.uint16)
    symbols[:, 0] = np.arange(len(root_bases))
    level_bases, found = root_bases, []
    for depth in range(1, LONGEST_KEY):
        owner = np.full(len(cells), -1)
        owner[level_bases] = np.arange(len(level_bases))
        parents = owner[used - labels]
        level = parents >= 0
        symbols, level_bases = symbols[parents[level]], bases[level]
        symbols[:, depth] = labels[level]
        is_key = rows[level] > 0
        lengths = np.full(is_key.sum(), depth + 1)
        found.append((symbols[is_key], lengths, rows[level][is_key], grades[level][is_key]))
    return Keys(*map(np.concatenate, zip(*found, strict=True)))

"""Rules by variable-precision rough sets, for use as features.

Rows that agree on some columns are indiscernible by them. Such a block is in the lower approximation of
a class if nearly all its rows have that class. It gives a rule if it is also a reduct: if no block of
fewer of its columns is in a lower approximation already.
"""

from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from segmenters.elus._context import Column
from segmenters.elus._linear import feature_keys
from segmenters.elus.templates import Template, template_array

CONDITIONS = (
    Column.WORD_2,
    Column.WORD_1,
    Column.WORD1,
    Column.WORD2,
    Column.TAG_1,
    Column.TAG1,
    Column.OPENER,
)
_MOST_CONDITIONS = 2
_PRECISION = 0.9
_SUPPORT = 3


def mine_rules(rows: NDArray[np.uint32], labels: NDArray[np.uint8]) -> dict[Template, NDArray[np.uint64]]:
    """The features that are rules, in ascending order, by their template. Every rule is about one KIND."""
    rules = {}
    classes = int(labels.max(initial=0)) + 1
    decided: dict[Template, NDArray[np.bool_]] = {}  # [rows] by these conditions, or by a part of them
    for size in range(_MOST_CONDITIONS + 1):
        for conditions in combinations(CONDITIONS, size):
            template = (Column.KIND, *conditions)
            keys, block = np.unique(feature_keys(rows, template_array([template])[0]), return_inverse=True)
            counts = np.bincount(block * classes + labels, minlength=len(keys) * classes).reshape(-1, classes)
            sizes = counts.sum(axis=1)
            certain = (sizes >= _SUPPORT) & (counts.max(axis=1) >= _PRECISION * sizes)
            decided[conditions] = certain[block]
            for dropped in range(size):
                by_fewer = decided[conditions[:dropped] + conditions[dropped + 1 :]]
                certain[block[by_fewer]] = False
                decided[conditions] |= by_fewer
            if size and certain.any():
                rules[template] = keys[certain]
    return rules

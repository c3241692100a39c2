"""Turns trained parameters into the compact tables of a model file."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _decoder
from segmenters.crf.inventory import Indices, Inventory, distinct
from segmenters.crf.layout import Layout
from segmenters.crf.model import Model
from segmenters.crf.trie import Keys
from segmenters.modelfile import ModelData

# No sum of the rows around a character comes near the limit of an int16.
_LARGEST_WEIGHT = 16


def quantise(weights: NDArray[np.floating]) -> NDArray[np.int16]:
    clipped = np.clip(weights, -_LARGEST_WEIGHT, _LARGEST_WEIGHT)
    return np.rint(clipped * _decoder.WEIGHT_UNIT).astype(np.int16)


def compile_model(
    inventory: Inventory,
    weights: NDArray[np.int16],
    steps: NDArray[np.int16],
    is_word: NDArray[np.bool_],
    counts: Indices,
    vocabulary: Iterable[str],
) -> Model:
    """Keys with equal weights share their rows, and the busiest rows lie together, for the cache."""
    keys, dense = inventory.keys, inventory.alphabet.dense_rows
    tables, flags = [weights[:dense]], [np.zeros(dense, np.uint8)]
    rows, row_count = np.zeros(len(keys.rows), np.int64), dense
    useful = is_word | weights[keys.rows].any(axis=1)
    for width in (1, 2):
        chosen = np.flatnonzero(useful & (np.minimum(keys.lengths - 1, 2) == width))
        blocks = weights[keys.rows[chosen, None] + np.arange(width)].reshape(len(chosen), 16 * width)
        firsts, which = distinct(np.column_stack([blocks, is_word[chosen]]))
        order = np.argsort(-np.bincount(which, counts[chosen] + 1), kind="stable")
        rows[chosen] = row_count + width * np.argsort(order)[which]
        tables.append(blocks[firsts[order]].reshape(-1, 16))
        flags.append(np.repeat(is_word[chosen[firsts[order]]], width).astype(np.uint8))
        row_count += len(tables[-1])
    layout = Layout.build(inventory.alphabet, Keys(keys.symbols[useful], keys.lengths[useful], rows[useful]))
    arrays = {
        "ids": layout.ids,
        "characters": layout.characters,
        "cells": layout.cells,
        # A last, empty row lets the row after any key's first be read unchecked.
        "weights": np.concatenate([*tables, np.zeros((1, 16), np.int16)]),
        "word_rows": np.concatenate([*flags, np.zeros(1, np.uint8)]),
        "steps": steps,
        "vocabulary": np.frombuffer("\n".join(sorted(vocabulary)).encode(), np.uint8),
    }
    return Model(ModelData("crf", {}, arrays))

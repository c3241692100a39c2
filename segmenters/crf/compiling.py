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
    return np.asarray(np.rint(clipped * _decoder.WEIGHT_UNIT), np.int16)


def pack_vocabulary(words: Iterable[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(sorted(set(words))).encode(), np.uint8)


def compile_model(
    inventory: Inventory,
    weights: NDArray[np.int16],
    steps: NDArray[np.int16],
    grades: Indices,
    counts: Indices,
    vocabulary: Iterable[str],
) -> Model:
    """Keys with equal weights share their rows, and the busiest rows lie together, for the cache."""
    keys, dense = inventory.keys, inventory.alphabet.dense_rows
    tables = [weights[:dense]]
    rows, row_count = np.zeros(len(keys.rows), np.int64), dense
    useful = (grades > 0) | weights[keys.rows].any(axis=1)
    for width in (1, 2):
        chosen = np.flatnonzero(useful & (np.minimum(keys.lengths - 1, 2) == width))
        blocks = weights[keys.rows[chosen, None] + np.arange(width)].reshape(len(chosen), 16 * width)
        firsts, which = distinct(blocks)
        order = np.argsort(-np.bincount(which, counts[chosen] + 1), kind="stable")
        rows[chosen] = row_count + width * np.argsort(order)[which]
        tables.append(blocks[firsts[order]].reshape(-1, 16))
        row_count += len(tables[-1])
    kept = Keys(keys.symbols[useful], keys.lengths[useful], rows[useful], grades[useful])
    layout = Layout.build(inventory.alphabet, kept)
    arrays: dict[str, NDArray[np.generic]] = {
        "ids": layout.ids,
        "characters": layout.characters,
        "cells": layout.cells,
        # A last, empty row lets the row after any key's first be read unchecked.
        "weights": np.concatenate([*tables, np.zeros((1, 16), np.int16)]),
        "steps": steps,
        "vocabulary": pack_vocabulary(vocabulary),
    }
    return Model(ModelData("crf", {}, arrays))

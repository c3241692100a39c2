"""Builds and opens tries. Whatever belongs to an entry is kept in other arrays, by node."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from segmenters.modelfile import ModelData
from segmenters.ngram._trie import Trie

Arrays = dict[str, NDArray[Any]]


def trie_arrays(name: str, parents: ArrayLike, labels: ArrayLike) -> Arrays:
    """From the parent and the label of each node but the root, sorted by both."""
    children = np.bincount(np.asarray(parents, np.int64), minlength=1)
    return {
        f"{name}.labels": np.append(0, labels).astype(np.uint32),
        f"{name}.first": np.cumsum(np.append(1, children)).astype(np.uint32),
    }


def build_trie(name: str, spellings: Iterable[str]) -> tuple[Arrays, dict[str, int]]:
    """The arrays, and the node of each spelling and each prefix of one."""
    prefixes = sorted({spelling[: end + 1] for spelling in spellings for end in range(len(spelling))})
    prefixes.sort(key=len)
    nodes = {prefix: node for node, prefix in enumerate(["", *prefixes])}
    parents = [nodes[prefix[:-1]] for prefix in prefixes]
    return trie_arrays(name, parents, [ord(prefix[-1]) for prefix in prefixes]), nodes


def open_trie(data: ModelData, name: str) -> Trie:
    return Trie(data.array(f"{name}.labels", np.uint32), data.array(f"{name}.first", np.uint32))

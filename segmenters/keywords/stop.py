"""Stop words: the shipped list, and users' files."""

import functools
import os
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from segmenters.keywords._ranking import keys_of
from segmenters.keywords.files import text_of
from segmenters.keywords.tables import table_of

SHIPPED_PATH = Path(__file__).with_name("stopwords.txt")


@functools.cache
def stopwords() -> frozenset[str]:
    """The shipped list, folded: in simplified script and lower case."""
    return frozenset(SHIPPED_PATH.read_text("utf-8").split())


def load_stopwords(path: str | os.PathLike[str], encoding: str | None = None) -> frozenset[str]:
    """Reads a list in any of the layouts of `read_stop_list`."""
    from segmenters.text.stoplist import read_stop_list

    return frozenset(read_stop_list(text_of(path, encoding)))


@functools.lru_cache(maxsize=8)
def stop_table(words: frozenset[str]) -> NDArray[np.uint32]:
    return table_of(keys_of(list(words)), np.ones(len(words)))

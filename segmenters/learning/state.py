"""The tables of learned state, and the kernels that read and write them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.learning import _residual, _sentences
from segmenters.learning._table import Table
from segmenters.learning.array import Array
from segmenters.text.gaps import Gaps

_FIRST_WEIGHTS = _residual.first_weights()


class State:
    """It takes no locks: nothing may read it, or a draft of it, while it changes."""

    def __init__(self, sentences: Table, dense: Array, tables: Sequence[Table]) -> None:
        self._sentences, self._dense, self._tables = sentences, dense, tables
        self._parts: list[Table | Array] = [sentences, dense, *tables]
        self._residual = _residual.Residual(dense.values, *tables)

    @classmethod
    def blank(cls) -> "State":
        tables = [Table(width) for width in _residual.ROW_BYTES]
        return cls(Table(_sentences.ROW_BYTES), Array(_FIRST_WEIGHTS), tables)

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in self._parts)

    def draft(self) -> "State":
        """A state that starts as this one, and whose `pack` holds only what it has learned since."""
        return State(self._sentences.draft(), self._dense.draft(), [table.draft() for table in self._tables])

    def apply(self, gaps: Gaps) -> None:
        self._residual.apply(gaps)
        _sentences.apply(self._sentences, gaps)

    def learn(self, gaps: Gaps, judged: NDArray[np.int8]) -> None:
        self._residual.learn(gaps, judged)
        _sentences.remember(self._sentences, gaps, judged)

    def pack(self) -> list[NDArray[np.uint32]]:
        return [part.pack() for part in self._parts]

    def merge(self, packed: Sequence[NDArray[np.uint32]]) -> None:
        """Takes in all of `packed` or, if it is malformed or memory runs out, nothing."""
        if len(packed) != len(self._parts):
            raise ValueError(f"it has {len(packed)} tables, not {len(self._parts)}")
        for part, rows in zip(self._parts, packed, strict=True):
            part.prepare(rows)
        for part, rows in zip(self._parts, packed, strict=True):
            part.merge(rows)

"""The tables of learned state, and the kernels that read and write them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.learning import _residual, _sentences
from segmenters.learning._table import Table
from segmenters.learning.array import Array
from segmenters.text.gaps import Gaps

_FIRST_VALUES = (_residual.first_weights(), np.zeros(_residual.EVIDENCE_FLOATS, np.float32))


class State:
    """It takes no locks: while it changes, nothing but its `apply_if_brief` may read it or a draft of it."""

    def __init__(self, arrays: Sequence[Array], tables: Sequence[Table]) -> None:
        self._arrays, self._tables = arrays, tables
        self._parts: list[Table | Array] = [*arrays, *tables]
        weights, evidence = arrays
        self._kernel = _residual.Tables(weights.values, evidence.values, *tables)
        self.apply, self.apply_if_brief = self._kernel.apply, self._kernel.apply_if_brief
        self.times_judged = self._kernel.times_judged

    @classmethod
    def blank(cls) -> "State":
        return cls(
            [Array(values) for values in _FIRST_VALUES], [Table(width) for width in _residual.ROW_BYTES]
        )

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in self._parts)

    def draft(self) -> "State":
        """A state that starts as this one, and whose `pack` holds only what it has learned since."""
        return State([array.draft() for array in self._arrays], [table.draft() for table in self._tables])

    def copy(self) -> "State":
        return State([array.copy() for array in self._arrays], [table.copy() for table in self._tables])

    def learn(self, gaps: Gaps, judged: NDArray[np.int8], scopes: NDArray[np.int8]) -> None:
        """`scopes` holds a Scope for each text."""
        self._kernel.learn(gaps, judged, scopes)
        _sentences.remember(self._tables[0], gaps, judged)

    def pack(self) -> list[NDArray[np.uint32]]:
        return [part.pack() for part in self._parts]

    def merge(self, packed: Sequence[NDArray[np.uint32]]) -> None:
        """Takes in all of `packed` or, if it is malformed or memory runs out, nothing."""
        if len(packed) != len(self._parts):
            raise ValueError(f"it has {len(packed)} tables, not {len(self._parts)}")
        self._kernel.changing = True
        try:
            for part, rows in zip(self._parts, packed, strict=True):
                part.prepare(rows)
            for part, rows in zip(self._parts, packed, strict=True):
                part.merge(rows)
        finally:
            self._kernel.changing = False

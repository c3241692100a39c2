"""The tables of learned state, and the kernels that read and write them."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from segmenters.learning import _sentences
from segmenters.learning._asking import opinions_of, was_word
from segmenters.learning._evidence import EVIDENCE_FLOATS
from segmenters.learning._features import first_weights
from segmenters.learning._learned import ROW_BYTES
from segmenters.learning._precedents import precedent_of
from segmenters.learning._residual import Residual
from segmenters.learning._table import Table
from segmenters.learning.array import Array
from segmenters.learning.constants import SHIPPED, Constants
from segmenters.text.gaps import Gaps

_SHIPPED_WEIGHTS = first_weights(SHIPPED)


class State:
    """It takes no locks: while it changes, nothing but its `apply_if_brief` may read it or a draft of it."""

    def __init__(self, constants: Constants, arrays: Sequence[Array], tables: Sequence[Table]) -> None:
        self.constants, self._arrays, self._tables = constants, arrays, tables
        self._parts: list[Table | Array] = [*arrays, *tables]
        weights, evidence = arrays
        self._kernel = Residual(constants, weights.values, evidence.values, *tables)
        self.apply, self.apply_if_brief = self._kernel.apply, self._kernel.apply_if_brief
        self.opinions, self.was_word = partial(opinions_of, self._kernel), partial(was_word, self._kernel)
        self.precedent_of = partial(precedent_of, tables[-2], tables[-1])

    @classmethod
    def blank(cls, constants: Constants = SHIPPED) -> "State":
        weights = _SHIPPED_WEIGHTS if constants is SHIPPED else first_weights(constants)
        arrays = [Array(weights), Array(np.zeros(EVIDENCE_FLOATS, np.float32))]
        return cls(constants, arrays, [Table(width) for width in ROW_BYTES])

    @property
    def nbytes(self) -> int:
        return sum(part.nbytes for part in self._parts)

    def draft(self) -> "State":
        """A state that starts as this one, and whose `pack` holds only what it has learned since."""
        return State(
            self.constants,
            [array.draft() for array in self._arrays],
            [table.draft() for table in self._tables],
        )

    def copy(self) -> "State":
        return State(
            self.constants, [array.copy() for array in self._arrays], [table.copy() for table in self._tables]
        )

    def learn(
        self, gaps: Gaps, judged: NDArray[np.int8], scopes: NDArray[np.int8], earlier: int = 0
    ) -> NDArray[np.uint8]:
        """`scopes` holds a Scope for each text, and `earlier` counts the corrections before these.

        It returns [2, slots]: each gap's Hold, and the length of a string from there that is contradicted.
        """
        results = self._kernel.learn(gaps, judged, scopes, earlier)
        _sentences.remember(self._tables[0], gaps, judged)
        return results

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

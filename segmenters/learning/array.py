"""A flat array of learned state, with the drafts and the packed form that a Table has."""

import numpy as np
from numpy.typing import NDArray


class Array:
    def __init__(self, origin: NDArray[np.float32]) -> None:
        self._origin = origin
        self.values = origin.copy()

    @property
    def nbytes(self) -> int:
        return self.values.nbytes

    def draft(self) -> "Array":
        return Array(self.values)

    def copy(self) -> "Array":
        copied = Array(self._origin)
        copied.values[:] = self.values
        return copied

    def pack(self) -> NDArray[np.uint32]:
        """The places that differ from the origin, and then their contents."""
        bits = self.values.view(np.uint32)
        changed = np.flatnonzero(bits != self._origin.view(np.uint32))
        return np.concatenate([changed.astype(np.uint32), bits[changed]])

    def prepare(self, packed: NDArray[np.uint32]) -> None:
        if len(packed) % 2 or packed[: len(packed) // 2].max(initial=0) >= len(self.values):
            raise ValueError("these are not packed values of this array")

    def merge(self, packed: NDArray[np.uint32]) -> None:
        half = len(packed) // 2
        self.values.view(np.uint32)[packed[:half]] = packed[half:]

import numpy as np
from numpy.typing import NDArray

from segmenters.entities.kinds import Entity, EntityKind
from segmenters.text.gaps import Gaps

class Decoder:
    def __init__(
        self, table: NDArray[np.uint32], glances: NDArray[np.int8], weights: NDArray[np.int8], unlikely: int
    ) -> None: ...
    def entities(self, batch: Gaps, marks: bytearray | None = None) -> list[list[Entity]]: ...
    def coarsen(
        self, batch: Gaps, marks: bytearray | None = None, naming: bool = False
    ) -> list[list[tuple[str, EntityKind | None, int, int]]] | None:
        """Joins the words of `batch`. With `naming`, it gives those that are names or were joined."""

def keys_of(words: list[str]) -> NDArray[np.uint64]: ...

"""The tables that lead from characters to rows of weights."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _decoder, trie
from segmenters.errors import ModelFileError
from segmenters.modelfile import ModelData

#: The first symbol of a key C-1 C1 is the id of C-1 plus this.
SKIP = 1 << 15
#: Characters fall into coarse groups, which the decoder reads, and fine classes, which only training does.
CLASS_COUNT = 128


@dataclass(frozen=True)
class Alphabet:
    #: [folded code point] the id; the last entry serves all higher code points
    ids: NDArray[np.uint16]
    #: [ids, 4] type, group, class, unused
    traits: NDArray[np.uint8]

    def __len__(self) -> int:
        return len(self.traits)

    def encode(self, chars: NDArray[np.uint32]) -> NDArray[np.uint16]:
        return self.ids[np.minimum(chars, len(self.ids) - 1)]

    @property
    def dense_rows(self) -> int:
        """How many rows are found by arithmetic. The trie's rows follow them."""
        return _decoder.FIRST_CHARACTER_ROW + _decoder.ROWS_PER_CHARACTER * len(self)


@dataclass(frozen=True)
class Layout:
    ids: NDArray[np.uint16]
    #: [ids, 3] a `Character` of _features.pxi
    characters: NDArray[np.uint32]
    cells: NDArray[np.uint64]

    @classmethod
    def build(cls, alphabet: Alphabet, keys: trie.Keys) -> Self:
        size = len(alphabet)
        bases, cells = trie.build(keys, 2 * SKIP, size)
        traits = alphabet.traits.view(np.uint32)[:, 0].astype(np.int64)
        columns = [bases[:size], bases[SKIP : SKIP + size], traits]
        return cls(alphabet.ids, np.stack(columns, axis=1).astype(np.uint32), cells)

    @classmethod
    def read(cls, data: ModelData, rows: int) -> Self:
        """The kernels check no index, so every one that they can form is checked here."""
        layout = cls(
            data.array("ids", np.uint16),
            data.array("characters", np.uint32, (None, 3)),
            data.array("cells", np.uint64),
        )
        alphabet = layout.alphabet
        limits = (_decoder.TYPE_COUNT, _decoder.GROUP_COUNT, CLASS_COUNT)
        last_base = max(trie.bases_of(layout.cells).max(initial=0), layout.characters[:, :2].max(initial=0))
        if not (
            len(layout.ids) > 0
            and layout.ids.max() < len(alphabet)
            and (alphabet.traits[:, :3] < limits).all()
            and int(last_base) + len(alphabet) <= len(layout.cells)
            and max(int(layout.cells.max()) >> trie.ROW_SHIFT, alphabet.dense_rows - 2) + 1 < rows
        ):
            raise ModelFileError("its tables point outside themselves; train it again")
        return layout

    @property
    def alphabet(self) -> Alphabet:
        return Alphabet(self.ids, np.ascontiguousarray(self.characters[:, 2:]).view(np.uint8))

    def keys(self) -> trie.Keys:
        bases = np.zeros((2, SKIP), np.int64)
        bases[:, : len(self.characters)] = self.characters[:, :2].T
        return trie.keys_of(bases.ravel(), self.cells)

    def grades_along(self, ids: list[int]) -> Iterator[int]:
        """The grade of ids[:2], of ids[:3] and so on, for as long as some key starts so."""
        base = self.characters.item(ids[0], 0)
        for id_ in ids[1:]:
            cell = self.cells.item(base + id_)
            if cell & 0xFFFF != id_:
                return
            base = cell >> trie.BASE_SHIFT & trie.FIELD
            yield cell >> trie.GRADE_SHIFT & 3

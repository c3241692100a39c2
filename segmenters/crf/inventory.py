"""Every bigram and word that a model in training knows, each with rows of its own."""

import dataclasses
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.crf.layout import SKIP, Alphabet, Layout
from segmenters.crf.model import Model
from segmenters.crf.trie import GRADE_SHIFT, LONGEST_KEY, Keys, rows_of
from segmenters.text.characters import Kind, code_points, fold
from segmenters.text.gaps import Gaps

Indices = NDArray[np.int64]
_PAD = 0xFFFF
_LEAST_SKIPS = 4
_UNKNOWN_IDS = (0, Kind.HAN, Kind.PUNCTUATION, Kind.SYMBOL, Kind.EMOJI, Kind.SCRIPT)


def distinct(table: NDArray[np.generic]) -> tuple[Indices, Indices]:
    """The first of each distinct line of `table`, and for each line which of those it equals."""
    lines = np.ascontiguousarray(table).view(f"V{table.shape[1] * table.itemsize}")[:, 0]
    _, firsts, which = np.unique(lines, return_index=True, return_inverse=True)
    return firsts, which


def _spell(words: Sequence[str], alphabet: Alphabet) -> tuple[NDArray[np.uint16], NDArray[np.bool_]]:
    """The keys of those words that can have one, and which those are."""
    lengths = np.fromiter(map(len, words), np.int64, len(words))
    ids = np.append(alphabet.encode(code_points(fold("".join(words)))), np.zeros(LONGEST_KEY, np.uint16))
    places = np.arange(LONGEST_KEY)
    symbols = ids[(np.cumsum(lengths) - lengths)[:, None] + places]
    symbols[places >= lengths[:, None]] = _PAD
    usable = (lengths >= 2) & (lengths <= LONGEST_KEY) & ~np.isin(symbols, _UNKNOWN_IDS).any(axis=1)
    return symbols[usable], usable


def _pairs(gaps: Gaps, alphabet: Alphabet) -> NDArray[np.uint16]:
    ids = np.concatenate([[0], alphabet.encode(gaps.chars), [0]]).astype(np.int64)
    adjacent = np.unique(ids[:-2] << 16 | ids[1:-1])
    skips, counts = np.unique((ids[:-2] + SKIP) << 16 | ids[2:] * (ids[1:-1] > 0), return_counts=True)
    pairs = np.concatenate([adjacent, skips[counts >= _LEAST_SKIPS]])
    symbols = np.full((len(pairs), LONGEST_KEY), _PAD, np.uint16)
    symbols[:, 0], symbols[:, 1] = pairs >> 16, pairs & 0xFFFF
    return symbols


class Inventory:
    def __init__(
        self,
        alphabet: Alphabet,
        gaps: Gaps,
        corpus_words: Sequence[str],
        lexicon_words: Sequence[str],
        base: Model | None,
    ) -> None:
        pairs = _pairs(gaps, alphabet)
        corpus_symbols, corpus_usable = _spell(corpus_words, alphabet)
        lexicon_symbols, lexicon_usable = _spell(lexicon_words, alphabet)
        old = base.layout.keys() if base else Keys(pairs[:0], *np.zeros((3, 0), np.int64))
        old.symbols[np.arange(LONGEST_KEY) >= old.lengths[:, None]] = _PAD
        parts = [pairs, corpus_symbols, lexicon_symbols, old.symbols]
        symbols = np.concatenate(parts)
        firsts, which = distinct(symbols)
        pair_keys, corpus_keys, lexicon_keys, old_keys = np.split(
            which, np.cumsum([len(p) for p in parts[:3]])
        )

        lengths = (symbols[firsts] != _PAD).sum(axis=1)
        widths = np.where(lengths > 2, 2, 1)
        self.alphabet, self.adapting = alphabet, base is not None
        rows = alphabet.dense_rows + np.cumsum(widths) - widths
        self.keys = Keys(symbols[firsts], lengths, rows, np.zeros_like(rows))
        self.row_count = alphabet.dense_rows + int(widths.sum())
        self.layout = Layout.build(alphabet, self.keys)
        #: [rows] the key of each row, or -1
        self.row_keys = np.concatenate(
            [np.full(alphabet.dense_rows, -1), np.repeat(np.arange(len(widths)), widths)]
        )
        #: the keys of the corpus's character pairs
        self.pair_keys: Indices = pair_keys
        #: [corpus words], [lexicon words] the key of each, or -1
        self.corpus_keys, self.lexicon_keys = np.full(len(corpus_words), -1), np.full(len(lexicon_words), -1)
        self.corpus_keys[corpus_usable], self.lexicon_keys[lexicon_usable] = corpus_keys, lexicon_keys
        #: [keys] the key's row and grade in the base model, or 0
        self.base_rows, self.base_grades = np.zeros((2, len(widths)), np.int64)
        self.base_rows[old_keys], self.base_grades[old_keys] = old.rows, old.grades

    def graded(self, grades: Indices) -> Layout:
        """The layout with a grade for each key."""
        cells = self.layout.cells
        cell_grades = np.append(grades, 0)[self.row_keys[rows_of(cells)]]
        return dataclasses.replace(self.layout, cells=cells | (cell_grades << GRADE_SHIFT).view(np.uint64))

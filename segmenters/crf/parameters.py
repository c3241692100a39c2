"""Which parameters add up to each row.

A character n-gram has a parameter of its own. A word has none: it shares those of all words with the
same length, frequency, tags and record in the corpus, so a word that the corpus lacks is scored too.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from segmenters.crf import _decoder
from segmenters.crf.inventory import Indices, Inventory
from segmenters.crf.layout import CLASS_COUNT
from segmenters.text.characters import code_points, fold
from segmenters.training import LexiconEntry

#: The families that dropout treats apart.
STABLE, CHARACTER, PAIR, SKIP_PAIR, WORD = range(5)

_FREQUENCY_BANDS = [0, 3, 4, 10, 30, 100, 500, 3000]
_BANDS = len(_FREQUENCY_BANDS) + 2
_RARE_BAND = 3
_STRING_COUNTS = [1, 2, 4, 10]
_WORD_COUNTS = [2, 4, 12, 50, 300]
_WORD_SHARES = [0.05, 0.2, 0.6, 0.9]
_RECORDS = 5 + (len(_WORD_COUNTS) + 1) * (len(_WORD_SHARES) + 1)
_SHAPES = 7  # a word of two characters, and both ends of one of three, four or more
_TAGS_A_WORD = 4
_MOST_TAGS = 255


class Usage(NamedTuple):
    """[keys] how the corpus, or the part of it outside one fold, uses each string."""

    as_word: Indices
    as_string: Indices
    #: False where the lexicon is to be ignored
    listed: NDArray[np.bool_]


def _record(as_word: Indices, as_string: Indices) -> Indices:
    """0 to 4 for a string that was never a word, by its count; above, by how often and how surely it was."""
    never = np.digitize(as_string, _STRING_COUNTS)
    sureness = np.digitize(as_word / np.maximum(as_string, 1), _WORD_SHARES)
    often = np.digitize(as_word, _WORD_COUNTS)
    return np.where(as_word == 0, never, 5 + (len(_WORD_SHARES) + 1) * often + sureness)


class Parameters:
    def __init__(self, inventory: Inventory, lexicon: Sequence[LexiconEntry]) -> None:
        self._inventory = inventory
        alphabet, keys = inventory.alphabet, inventory.keys
        self._read_lexicon(lexicon)

        dense = alphabet.dense_rows
        self._own = np.full(inventory.row_count, -1, np.int32)
        self._own[:dense] = np.arange(dense)
        self._own[keys.rows[inventory.pair_keys]] = dense + np.arange(len(inventory.pair_keys))
        skips = keys.symbols[inventory.pair_keys, 0] >= len(alphabet)
        self._first_shared = dense + len(skips)
        families = [
            np.full(_decoder.FIRST_CHARACTER_ROW, STABLE),
            np.full(dense - _decoder.FIRST_CHARACTER_ROW, CHARACTER),
            np.where(skips, SKIP_PAIR, PAIR),
        ]
        none = np.zeros(0, np.int64)
        sizes = [size for _, size in self._word_templates(none, Usage(none, none, none > 0))]
        families.append(np.full(_SHAPES * sum(sizes), WORD))
        families.append(
            np.full(_decoder.ROWS_PER_CHARACTER * (CLASS_COUNT + _BANDS + _MOST_TAGS + 1), STABLE)
        )
        #: [parameters]
        self.families = np.concatenate(families).astype(np.uint8)

    def _read_lexicon(self, lexicon: Sequence[LexiconEntry]) -> None:
        """A character counts as the key len(keys) + its id."""
        inventory = self._inventory
        key_count = len(inventory.keys.rows)
        keys = inventory.lexicon_keys.copy()
        singles = [n for n, entry in enumerate(lexicon) if len(entry.word) == 1]
        chars = code_points(fold("".join(lexicon[n].word for n in singles)))
        keys[singles] = key_count + inventory.alphabet.encode(chars).astype(np.int64)
        usable = keys >= 0
        frequencies = np.array([-1 if e.frequency is None else e.frequency for e in lexicon], np.int64)
        self._bands = np.zeros(key_count + len(inventory.alphabet), np.int64)
        np.maximum.at(self._bands, keys[usable], 1 + np.digitize(frequencies[usable], _FREQUENCY_BANDS))

        names, tags, counts = np.unique(
            [e.tag or "" for e in lexicon], return_inverse=True, return_counts=True
        )
        ranks = 1 + np.argsort(np.argsort(-counts, kind="stable"))
        ranks[(ranks > _MOST_TAGS) | (names == "")] = 0
        tagged = np.unique((keys << 8 | ranks[tags])[usable & (ranks[tags] > 0)])
        places = np.arange(len(tagged)) - np.searchsorted(tagged >> 8, tagged >> 8)
        fits = places < _TAGS_A_WORD
        self._tags = np.zeros((len(self._bands), _TAGS_A_WORD), np.int64)
        self._tags[tagged[fits] >> 8, places[fits]] = tagged[fits] & 255

    def grades(self, usage: Usage) -> Indices:
        """[keys] 3 for a string that the corpus mostly uses as a word, down to 0 for one that is no word."""
        band = self._bands[: len(usage.listed)] * usage.listed
        share = usage.as_word / np.maximum(usage.as_string, 1)
        by_corpus = 1 + np.digitize(share, [0.2, 0.6])
        by_lexicon = (band > 0) * (1 + ((band > _RARE_BAND) & (usage.as_string < 2)))
        grades: Indices = np.where(usage.as_word > 0, by_corpus, by_lexicon)
        return np.maximum(grades, self._inventory.base_grades)

    def _word_templates(self, keys: Indices, usage: Usage) -> list[tuple[Indices, int]]:
        """Each template's value for each word (-1 for none), and how many values it has."""
        record = _record(usage.as_word[keys], usage.as_string[keys])
        standing = np.digitize(record, [1, 5])  # never seen, seen but not as a word, seen as a word
        band = self._bands[keys] * usage.listed[keys]
        tags = self._tags[keys] * usage.listed[keys, None]
        templates = [
            (record, _RECORDS),
            (band * 3 + standing, _BANDS * 3),
            *((np.where(tag > 0, tag * 3 + standing, -1), 0) for tag in tags.T),
        ]
        templates[-1] = (templates[-1][0], (_MOST_TAGS + 1) * 3)
        if self._inventory.adapting:
            templates += self._adapting_templates(keys, record, standing)
        return templates

    def _adapting_templates(
        self, keys: Indices, record: Indices, standing: Indices
    ) -> list[tuple[Indices, int]]:
        """Which kinds of the base model's words the new standard keeps, and which it cuts."""
        inventory = self._inventory
        grades, groups = inventory.base_grades[keys], inventory.alphabet.traits[:, 1].astype(np.int64)
        ends = [inventory.keys.symbols[keys, place] for place in (0, inventory.keys.lengths[keys] - 1)]
        return [
            (np.where(grades > 0, record, -1), _RECORDS),
            (grades * 3 + standing, 4 * 3),
            *((np.where(standing < 2, groups[end], -1), _decoder.GROUP_COUNT) for end in ends),
        ]

    def of_rows(self, rows: Indices, usage: Usage, grades: Indices) -> NDArray[np.int32]:
        """[rows, any] the parameters of each row, filled up with -1."""
        inventory = self._inventory
        row_keys = inventory.row_keys[rows]
        words = np.flatnonzero((row_keys >= 0) & (grades[row_keys] > 0))
        keys = row_keys[words]
        lengths = inventory.keys.lengths[keys]
        shapes = np.maximum(2 * np.minimum(lengths, 5) - 5 + rows[words] - inventory.keys.rows[keys], 0)
        templates = self._word_templates(keys, usage)
        table = np.full((len(rows), 1 + len(templates)), -1, np.int32)
        table[:, 0] = self._own[rows]
        first = self._first_shared
        for column, (values, size) in enumerate(templates, 1):
            table[words, column] = np.where(values < 0, -1, first + values * _SHAPES + shapes)
            first += size * _SHAPES

        characters = np.flatnonzero((row_keys < 0) & (rows >= _decoder.FIRST_CHARACTER_ROW))
        ids, variants = np.divmod(
            rows[characters] - _decoder.FIRST_CHARACTER_ROW, _decoder.ROWS_PER_CHARACTER
        )
        alone = len(inventory.keys.rows) + ids
        traits = [
            (inventory.alphabet.traits[ids, 2].astype(np.int64), CLASS_COUNT),
            (self._bands[alone], _BANDS),
            (self._tags[alone, 0], _MOST_TAGS + 1),
        ]
        for column, (values, size) in enumerate(traits, 1):
            table[characters, column] = first + _decoder.ROWS_PER_CHARACTER * values + variants
            first += _decoder.ROWS_PER_CHARACTER * size
        return table

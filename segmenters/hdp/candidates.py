"""Numbers every substring that could be a word, so that the sampler never looks at text."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from segmenters.hdp.units import units_of
from segmenters.text.gaps import Gaps, gold_cuts

#: No word has more units than this; a longer labelled word is learned in pieces.
LONGEST_WORD = 32


@dataclass(frozen=True)
class Candidates:
    """The training text as one run of units, which starts and ends with a boundary.

    Words are numbered from 1, by length and then by spelling. They form a trie whose root is 0.
    """

    #: The labelled sentences come first, and take this many units.
    labelled_units: int
    #: [units + 1] whether the gap before each unit is left to the sampler
    free: NDArray[np.bool_]
    #: [units + 1] the cuts that labels and rules give
    given_cuts: NDArray[np.bool_]
    #: [units + 1] the words that start at unit i are words[first[i] : first[i + 1]], shortest first
    first: NDArray[np.int32]
    words: NDArray[np.int32]
    #: [word numbers] the word without its last unit, that unit's symbol, and the number of units
    parents: NDArray[np.int32]
    symbols: NDArray[np.uint32]
    lengths: NDArray[np.int32]

    def occurrences(self) -> NDArray[np.intp]:
        """[word numbers] how often each is a substring of the text."""
        return np.bincount(self.words, minlength=len(self.parents))

    def tokens(self, cuts: NDArray[np.bool_]) -> NDArray[np.int32]:
        """The words of a segmentation, in order."""
        edges = np.flatnonzero(cuts)
        return self.words[self.first[edges[:-1]] + np.diff(edges) - 1]


def find_candidates(labelled: Sequence[Sequence[str]], raw: Sequence[str], max_length: int) -> Candidates:
    """Substrings of up to `max_length` units, and longer ones that begin a labelled word."""
    # The empty text in front gives the first word its context.
    sentences: list[Sequence[str]] = [[], *labelled]
    units = units_of(Gaps(["".join(words) for words in sentences] + list(raw)))
    gold = gold_cuts(sentences)
    labelled_units = int(np.searchsorted(units.slots, len(gold)))
    forced = np.append(units.forced, True)
    given = forced.copy()
    given[:labelled_units] |= gold[units.slots[:labelled_units]]
    given[:labelled_units] |= _distance_from_cut(given[:labelled_units]) % LONGEST_WORD == 0
    free = ~given
    free[:labelled_units] = False

    starts = np.arange(len(units.symbols))
    begins_labelled = given[:-1] & (starts < labelled_units)
    prefixes = np.zeros(len(starts), np.int64)
    levels, keys, numbered = [], [np.zeros(1, np.int64)], 1
    for length in range(1, LONGEST_WORD + 1):
        spellings = prefixes << 32 | units.symbols[starts + length - 1]
        if length > max_length:
            known = np.isin(spellings, spellings[begins_labelled[starts]])
            starts, spellings = starts[known], spellings[known]
        distinct, numbers = np.unique(spellings, return_inverse=True)
        levels.append((starts, (numbers + numbered).astype(np.int32)))
        keys.append(distinct)
        begins_labelled[starts[given[starts + length]]] = False
        goes_on = ~forced[starts + length]
        starts, prefixes = starts[goes_on], numbers[goes_on] + numbered
        numbered += len(distinct)

    first = np.zeros(len(forced), np.int32)
    for starts, _ in levels:
        first[starts + 1] += 1
    np.cumsum(first, out=first)
    words = np.empty(first[-1], np.int32)
    for offset, (starts, level) in enumerate(levels):
        words[first[starts] + offset] = level
    spellings = np.concatenate(keys)
    lengths = np.repeat(np.arange(len(keys), dtype=np.int32), [len(level) for level in keys])
    parents, symbols = (spellings >> 32).astype(np.int32), spellings.astype(np.uint32)
    return Candidates(labelled_units, free, given, first, words, parents, symbols, lengths)


def _distance_from_cut(cuts: NDArray[np.bool_]) -> NDArray[np.intp]:
    positions = np.arange(len(cuts))
    return positions - np.maximum.accumulate(np.where(cuts, positions, 0))

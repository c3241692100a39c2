"""Finds dictionary entries in texts, and fixes the gaps in and around them."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t

from segmenters.learning._batch cimport DICTIONARY, SENTENCE, Slots, part, settle, slots_of
from segmenters.learning._table cimport Table, extend, find, key_of, prefetch
from segmenters.text._rules cimport ATOM_JOIN, HARD_JOIN, SCRIPT

import numpy as np

cdef enum Entry:
    ABSENT, KEEP, SPLIT

cdef enum:
    LONGEST = 100
    AHEAD = 8

cdef struct Spelling:  # an entry as it was given
    uint64_t key
    uint64_t entry

cdef struct Folded:  # how many entries fold to one string
    uint64_t key
    uint32_t keeps, splits

cdef struct Opening:  # two folded characters
    uint64_t key
    uint64_t lengths  # bit min(n, 63): an entry of n characters opens, or once opened, with them

cdef struct Choice:  # the best matches in the rest of a text
    int64_t worth
    double agreement
    int32_t length  # of the match that starts here, or 0


cdef inline bint may_cut(const Slots* t, Py_ssize_t i) noexcept nogil:
    if t.stages[i] == SENTENCE:
        return t.scores[i] > 0
    if t.rules[i] == ATOM_JOIN:  # a run of kana or Thai is not known to be one word
        return t.kinds[i] == SCRIPT
    return t.rules[i] != HARD_JOIN


cdef Py_ssize_t weakest_gap(const Slots* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Where the word [start, end) comes apart most easily, or 0 if it cannot."""
    cdef Py_ssize_t i, best = 0
    cdef float ease, easiest = 0
    for i in range(start + 1, end):
        if t.rules[i] != HARD_JOIN and t.stages[i] != SENTENCE:
            # Inside an atom all scores are equal: prefer the step from letters to digits.
            ease = t.scores[i] + (t.rules[i] == ATOM_JOIN and t.kinds[i] != t.kinds[i - 1])
            if best == 0 or ease > easiest:
                best, easiest = i, ease
    return best


@cython.final
cdef class Matcher:
    cdef Table spellings, folded, openings
    cdef readonly Py_ssize_t keeps, splits
    cdef Py_ssize_t single_characters

    def __init__(self):
        self.spellings = Table(sizeof(Spelling))
        self.folded = Table(sizeof(Folded))
        self.openings = Table(sizeof(Opening))

    @property
    def nbytes(self):
        return self.spellings.nbytes + self.folded.nbytes + self.openings.nbytes

    def update(self, const uint32_t[::1] codes, const uint32_t[::1] chars, const int64_t[::1] lengths,
               const uint8_t[::1] entries):
        """`codes` and `chars` hold the words end to end, as given and folded; `entries` an Entry for each."""
        cdef Py_ssize_t k, length, at = 0
        cdef uint64_t key
        cdef Spelling* spelling
        cdef Folded* folded
        cdef int keeps, splits
        with nogil:
            for k in range(lengths.shape[0]):
                length = lengths[k]
                key = key_of(0, &codes[at], length)
                if length and (<Spelling*>find(self.spellings, key)).entry != entries[k]:
                    spelling = <Spelling*>self.spellings.edit(key)
                    folded = <Folded*>self.folded.edit(key_of(0, &chars[at], length))
                    keeps = (entries[k] == KEEP) - (spelling.entry == KEEP)
                    splits = (entries[k] == SPLIT) - (spelling.entry == SPLIT)
                    spelling.entry = entries[k]
                    folded.keeps += keeps
                    folded.splits += splits
                    self.keeps += keeps
                    self.splits += splits
                    if length == 1:
                        self.single_characters += keeps
                    elif entries[k] == KEEP:
                        key = key_of(0, &chars[at], 2)
                        (<Opening*>self.openings.edit(key)).lengths |= 1ULL << min(length, 63)
                at += length

    def apply(self, gaps):
        cdef const int64_t[::1] starts = gaps.starts
        cdef Slots text, batch = slots_of(gaps)
        cdef Py_ssize_t k, longest = 0
        for k in range(starts.shape[0] - 1):
            longest = max(longest, starts[k + 1] - starts[k])
        cdef uint8_t[::1] choices = np.empty(longest * sizeof(Choice), np.uint8)
        with nogil:
            for k in range(starts.shape[0] - 1):
                text = part(&batch, starts[k], starts[k + 1] - 1)
                if self.keeps:
                    self.choose(&text, <Choice*>&choices[0])
                    self.keep(&text, <Choice*>&choices[0])
                if self.splits:
                    self.split(&text)

    cdef inline Entry entry(self, uint64_t folded_key, const uint32_t* codes, int length) noexcept nogil:
        cdef const Folded* folded = <Folded*>find(self.folded, folded_key)
        if folded.keeps and folded.splits:
            return SPLIT if (<Spelling*>find(self.spellings, key_of(0, codes, length))).entry == SPLIT else KEEP
        return KEEP if folded.keeps else SPLIT if folded.splits else ABSENT

    cdef void choose(self, const Slots* t, Choice* best) noexcept nogil:
        """Where matches overlap: the most characters, then the fewest matches, then the likeliest edges."""
        cdef Py_ssize_t start, end
        cdef uint64_t key, lengths
        cdef int length
        cdef Choice choice
        best[t.length] = Choice(0, 0, 0)
        for start in range(t.length - 1, -1, -1):
            if start >= AHEAD:
                prefetch(self.openings, key_of(0, t.chars + start - AHEAD, 2))
            best[start] = Choice(best[start + 1].worth, best[start + 1].agreement, 0)
            lengths = (<Opening*>find(self.openings, key_of(0, t.chars + start, 2))).lengths
            lengths |= 2 * (self.single_characters > 0)
            if not lengths or not may_cut(t, start):
                continue
            key = 0
            for length in range(1, min(LONGEST, t.length - start) + 1):
                end = start + length
                key = extend(key, t.chars[end - 1])
                if (
                    lengths >> min(length, 63) & 1
                    and may_cut(t, end)
                    and self.entry(key, t.codes + start, length) == KEEP
                ):
                    choice = Choice(
                        best[end].worth + (<int64_t>length << 32) - 1,
                        best[end].agreement + t.scores[start] + t.scores[end],
                        length,
                    )
                    if choice.worth > best[start].worth or (
                        choice.worth == best[start].worth and choice.agreement >= best[start].agreement
                    ):
                        best[start] = choice
                if not lengths >> min(length + 1, 63) or (t.stages[end] == SENTENCE and t.scores[end] > 0):
                    break

    cdef void keep(self, Slots* t, const Choice* best) noexcept nogil:
        cdef Py_ssize_t i, end, start = 0
        while start < t.length:
            end = start + best[start].length
            if end > start:
                for i in range(start, end + 1):
                    if t.stages[i] != SENTENCE:
                        settle(t, i, i == start or i == end, DICTIONARY)
            start = max(end, start + 1)

    cdef void split(self, Slots* t) noexcept nogil:
        cdef Py_ssize_t gap, start = 0, end = 1
        while end <= t.length:
            if t.scores[end] > 0:
                if 1 < end - start <= LONGEST and self.entry(
                    key_of(0, t.chars + start, end - start), t.codes + start, end - start
                ) == SPLIT:
                    gap = weakest_gap(t, start, end)
                    if gap:
                        settle(t, gap, True, DICTIONARY)
                        end = gap  # its parts may be entries too
                        continue
                start = end
            end += 1

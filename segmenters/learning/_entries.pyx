"""Holds a dictionary's entries, by their spelling and by what they fold to."""

from cpython.unicode cimport PyUnicode_GET_LENGTH
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from segmenters.learning._table cimport row_at

import threading
import time

from segmenters.text.characters import TABLE

cdef extern from "Python.h":
    str PyUnicode_FromKindAndData(int, const void*, Py_ssize_t)
    uint32_t PyUnicode_READ_CHAR(object, Py_ssize_t)

cdef enum:
    FILTER_BITS_AN_OPENING = 128  # so fewer than one place in a hundred looks into a table in vain
    MOST_FILTER_BITS = 24  # as a power of two; a larger filter would miss the cache as the table does

cdef const uint32_t[::1] character_table = TABLE


cdef int spell(object word, uint32_t* codes, uint32_t* chars) noexcept:
    """Fills two arrays of LONGEST. The length is 0 for a string that no entry can have."""
    cdef int i, length = PyUnicode_GET_LENGTH(word) if PyUnicode_GET_LENGTH(word) <= LONGEST else 0
    for i in range(length):
        codes[i] = PyUnicode_READ_CHAR(word, i)
        chars[i] = character_table[codes[i]] & 0x1FFFFF
    return length


cdef inline void count(Folded* folded, int kind, int step) noexcept:
    folded.words += step * (kind == WORD)
    folded.hints += step * (kind == HINT)
    folded.splits += step * (kind == SPLIT)


cdef class Entries:
    def __cinit__(self):
        self.spellings = Table(sizeof(Spelling))
        self.folded = Table(sizeof(Folded))
        self.openings = Table(sizeof(Opening))
        self.characters = bytearray()
        self.change_lock = threading.Lock()
        self.size_filter(1)

    def __len__(self):
        return self.counts[<int>WORD] + self.counts[<int>HINT] + self.counts[<int>SPLIT]

    @property
    def nbytes(self):
        tables = self.spellings.nbytes + self.folded.nbytes + self.openings.nbytes
        return tables + len(self.characters) + len(self.filter_storage)

    def _put_all(self, list words not None, bytes kinds not None, list tags not None):
        """Gives each word its EntryKind and the number of its tag. No reader sees only some of them."""
        cdef uint32_t codes[LONGEST]
        cdef uint32_t chars[LONGEST]
        cdef Py_ssize_t k
        cdef int length
        if not len(words) == len(kinds) == len(tags) or max(kinds, default=0) > SPLIT:
            raise ValueError("each word must have one kind and one tag")
        if not all(isinstance(word, str) for word in words):
            raise TypeError("an entry must be a str")
        with self.change_lock:
            self.changing = True
            try:
                while self.readers:
                    time.sleep(0.0002)
                for k in range(len(words)):
                    length = spell(words[k], codes, chars)
                    if length:
                        self.put(codes, chars, length, kinds[k], tags[k])
            finally:
                self.changing = False

    cdef int put(self, const uint32_t* codes, const uint32_t* chars, int length, int kind, uint32_t tag) except -1:
        cdef uint64_t key = key_of(0, codes, length)
        if kind == ABSENT and (<Spelling*>find(self.spellings, key)).kind == ABSENT:
            return 0
        cdef Folded* folded = <Folded*>self.folded.edit(key_of(0, chars, length))
        cdef Spelling* spelling = <Spelling*>self.spellings.edit(key)
        if spelling.length == 0:
            spelling.offset = len(self.characters) // 4
            self.characters += (<const char*>codes)[: 4 * length]
            spelling.length, spelling.sibling, folded.first = length, folded.first, self.spellings.used
            self.open_with(chars[0], chars[1] if length > 1 else 0, length)
        count(folded, spelling.kind, -1)
        count(folded, kind, 1)
        self.counts[spelling.kind] -= 1
        self.counts[kind] += 1
        spelling.kind, spelling.tag = kind, tag
        return 0

    cdef int open_with(self, uint32_t first, uint32_t second, int length) except -1:
        cdef uint64_t key = opening_key(first, second)
        (<Opening*>self.openings.edit(key)).lengths |= 1ULL << min(length, 63)
        self.has_single_characters |= length == 1
        self.size_filter(self.openings.used)
        key >>= self.filter_shift
        self.filter[key >> 3] |= 1 << (key & 7)
        return 0

    cdef int size_filter(self, Py_ssize_t openings) except -1:
        cdef int bits = 12 if self.filter == NULL else 64 - self.filter_shift
        cdef Py_ssize_t number
        cdef uint64_t place
        while bits < MOST_FILTER_BITS and (<int64_t>1 << bits) < <int64_t>openings * FILTER_BITS_AN_OPENING:
            bits += 1
        if bits != 64 - self.filter_shift:
            self.filter_storage = bytearray(1 << (bits - 3))
            self.filter, self.filter_shift = self.filter_storage, 64 - bits
            for number in range(1, self.openings.used + 1):
                place = row_at(self.openings, number)[0] >> self.filter_shift
                self.filter[place >> 3] |= 1 << (place & 7)
        return 0

    def _become_copy_of(self, Entries other not None):
        """Only for a new object, which no other thread has seen."""
        start_reading(other)
        try:
            self.spellings, self.folded = other.spellings.copy(), other.folded.copy()
            self.openings, self.characters = other.openings.copy(), other.characters.copy()
            self.filter_storage = other.filter_storage.copy()
            self.filter, self.filter_shift = self.filter_storage, other.filter_shift
            self.counts, self.has_single_characters = other.counts, other.has_single_characters
        finally:
            stop_reading(other)

    def _rows(self):
        """Each entry as (word, EntryKind, the number of its tag)."""
        cdef const Spelling* spelling
        cdef uint32_t codes[LONGEST]
        cdef Py_ssize_t number
        cdef list rows = []
        start_reading(self)
        try:
            for number in range(1, self.spellings.used + 1):
                spelling = <Spelling*>row_at(self.spellings, number)
                if spelling.kind != ABSENT:
                    memcpy(codes, <char*>self.characters + 4 * <size_t>spelling.offset, 4 * spelling.length)
                    word = PyUnicode_FromKindAndData(4, codes, spelling.length)
                    rows.append((word, spelling.kind, spelling.tag))
        finally:
            stop_reading(self)
        return rows

    def _kind_and_tag(self, word):
        """The EntryKind and the number of the tag that `word` has in a text."""
        cdef uint32_t codes[LONGEST]
        cdef uint32_t chars[LONGEST]
        if not isinstance(word, str):
            raise TypeError(f"a word must be a str, not {type(word).__name__}")
        cdef int length = spell(word, codes, chars)
        if length == 0:
            return ABSENT, 0
        start_reading(self)
        cdef int kind = kind_of(self, key_of(0, chars, length), codes, length)
        cdef uint32_t tag = self.tag_number(codes, chars, length) if kind != ABSENT else 0
        stop_reading(self)
        return kind, tag

    cdef uint32_t tag_number(self, const uint32_t* codes, const uint32_t* chars, Py_ssize_t length) noexcept:
        """That of this very spelling, or else of another, chosen whatever the order in which they came."""
        cdef const Spelling* chosen = <Spelling*>find(self.spellings, key_of(0, codes, length))
        cdef const Spelling* other
        cdef uint32_t number = 0 if chosen.tag else (<Folded*>find(self.folded, key_of(0, chars, length))).first
        while number:
            other = <Spelling*>row_at(self.spellings, number)
            if other.tag and (not chosen.tag or other.key < chosen.key):
                chosen = other
            number = other.sibling
        return chosen.tag

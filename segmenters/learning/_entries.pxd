from libc.stdint cimport uint8_t, uint32_t, uint64_t

from segmenters.learning._table cimport Table, find, key_of

cdef enum EntryKind:  # as in dictionary.py
    ABSENT, WORD, HINT, SPLIT

cdef enum:
    LONGEST = 100

cdef struct Spelling:  # an entry as it was given
    uint64_t key
    uint32_t offset  # of its characters, in the store of all spellings
    uint32_t sibling  # the row of the next spelling that folds to the same string, or 0
    uint32_t tag  # its number, or 0
    uint8_t kind, length

cdef struct Folded:  # the entries that fold to one string
    uint64_t key
    uint32_t first  # the row of one of them
    uint32_t words, hints, splits

cdef struct Opening:  # two folded characters, or the one of an entry that has no more
    uint64_t key
    uint64_t lengths  # bit min(n, 63): an entry of n characters opens, or once opened, with them


cdef class Entries:
    cdef Table spellings, folded, openings
    cdef bytearray characters, filter_storage
    cdef uint8_t* filter  # a bit for each opening, by the top bits of its key
    cdef int filter_shift
    cdef Py_ssize_t counts[4]  # by EntryKind
    cdef bint has_single_characters
    cdef Py_ssize_t readers
    cdef bint changing
    cdef object change_lock

    cdef int put(self, const uint32_t* codes, const uint32_t* chars, int length, int kind, uint32_t tag) except -1
    cdef int open_with(self, uint32_t first, uint32_t second, int length) except -1
    cdef int size_filter(self, Py_ssize_t openings) except -1
    cdef uint32_t tag_number(self, const uint32_t* codes, const uint32_t* chars, Py_ssize_t length) noexcept


cdef inline int start_reading(Entries entries) except -1:
    """The GIL guards the flag and the count, so a reader takes no lock unless a change is under way."""
    while entries.changing:
        with entries.change_lock:
            pass
    entries.readers += 1
    return 0


cdef inline void stop_reading(Entries entries) noexcept:
    entries.readers -= 1


cdef inline uint64_t opening_key(uint32_t first, uint32_t second) noexcept nogil:
    return (<uint64_t>first << 22 | second << 1 | 1) * 0x9E3779B97F4A7C15ULL


cdef inline bint may_open(const uint8_t* filter, int shift, uint64_t key) noexcept nogil:
    key >>= shift
    return filter[key >> 3] >> (key & 7) & 1


cdef inline uint64_t lengths_at(Entries entries, const uint32_t* chars) noexcept nogil:
    """The `lengths` of the entries that may start at `chars`, which has at least two slots."""
    cdef uint64_t lengths = 0, key = opening_key(chars[0], chars[1])
    if may_open(entries.filter, entries.filter_shift, key):
        lengths = (<Opening*>find(entries.openings, key)).lengths
    if entries.has_single_characters:
        key = opening_key(chars[0], 0)
        if may_open(entries.filter, entries.filter_shift, key):
            lengths |= (<Opening*>find(entries.openings, key)).lengths
    return lengths


cdef inline int kind_of(Entries entries, uint64_t folded_key, const uint32_t* codes, int length) noexcept nogil:
    """Where spellings of one string differ in kind, that of the text decides, and else the strongest."""
    cdef const Folded* folded = <Folded*>find(entries.folded, folded_key)
    cdef int kind = ABSENT
    if (folded.words > 0) + (folded.hints > 0) + (folded.splits > 0) > 1:
        kind = (<Spelling*>find(entries.spellings, key_of(0, codes, length))).kind
    if kind != ABSENT:
        return kind
    return WORD if folded.words else HINT if folded.hints else SPLIT if folded.splits else ABSENT

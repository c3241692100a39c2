from libc.stdint cimport int8_t, uint8_t, uint32_t

from segmenters.ngram._trie cimport Trie

cdef enum:
    BOUNDARY = 0  # the class of a text's two ends, and of a trie node that is not an entry
    UNKNOWN = 1
    MOST_CANDIDATES = 128

# The slots of a batch, as in Gaps.
cdef struct Slots:
    const uint32_t* chars
    const int8_t* rules
    const uint8_t* symbols

cdef struct Candidate:
    Py_ssize_t end
    uint32_t word_class
    int cost  # of the word within its class

# The words that start at one slot.
cdef struct Candidates:
    Py_ssize_t start
    int count, steps
    Candidate words[MOST_CANDIDATES]


cdef class Matcher:
    cdef readonly Trie trie
    cdef readonly Py_ssize_t class_count
    cdef const uint32_t[::1] classes  # [nodes]
    cdef const uint8_t[::1] costs  # [nodes]

    cdef void match(self, const Slots* slots, Py_ssize_t start, Candidates* found) noexcept nogil
    cdef void walk(self, const Slots* slots, Candidates* found, uint32_t node, Py_ssize_t at, int cost,
                   int depth) noexcept nogil
    cdef void walk_wildcard(self, const Slots* slots, Candidates* found, uint32_t node, Py_ssize_t at,
                            int cost, int depth) noexcept nogil

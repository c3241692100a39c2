from libc.stdint cimport int8_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

cdef extern from *:
    int lowest_bit "__builtin_ctzll" (uint64_t) noexcept nogil  # of a number that is not 0

cdef enum:
    LANES = 32  # so many slots past the end of a text's arrays may be read, so that a loop can take them at once

cdef enum Rule:  # as in gaps.py
    HARD_JOIN = -3
    ATOM_JOIN = -2
    FREE = 0
    LIKELY_CUT = 1
    ATOM_CUT = 2
    HARD_CUT = 3

cdef enum Kind:  # as in characters.py
    END = 0
    HAN = 1
    DIGIT = 2
    LETTER = 3
    PUNCTUATION = 4
    SPACE = 5
    SYMBOL = 6
    EMOJI = 7
    SCRIPT = 8

# One text. Each array has length + 1 slots; `codes` is the input and the others are filled.
cdef struct Text:
    Py_ssize_t length
    uint32_t* codes
    uint32_t* chars
    uint8_t* kinds
    int8_t* rules

cdef bint find_rules(Text* text) noexcept nogil
cdef bint is_invisible(uint32_t code) noexcept nogil
cdef bint any_invisible(const uint32_t* codes, Py_ssize_t length) noexcept nogil


cdef inline uint64_t others_among_eight(const uint8_t* kinds) noexcept nogil:
    """Bit k says that kind k is not HAN."""
    cdef uint64_t eight
    memcpy(&eight, kinds, 8)
    eight = (eight ^ 0x0101010101010101ULL * HAN) + 0x7F7F7F7F7F7F7F7FULL  # sets the top bit of each that differs
    return (eight & 0x8080808080808080ULL) * 0x02040810204081ULL >> 56


cdef inline Py_ssize_t han_end(const uint8_t* kinds, Py_ssize_t i, Py_ssize_t length) noexcept nogil:
    """The first slot from i on that is not HAN. A test of each in turn would be mispredicted once a clause."""
    cdef uint64_t others
    while i < length:
        others = others_among_eight(kinds + i) | others_among_eight(kinds + i + 8) << 8
        others |= others_among_eight(kinds + i + 16) << 16
        if others:
            return min(i + lowest_bit(others), length)
        i += 24
    return length

from libc.stdint cimport int8_t, uint8_t, uint32_t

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

cdef void find_rules(Text* text) noexcept nogil

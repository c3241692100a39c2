# A unit is what search compares: a run of letters, a run of digits, or any other one character, all folded.

from libc.stdint cimport uint8_t, uint32_t

from segmenters.text._rules cimport DIGIT, LETTER

cdef enum:
    LONGEST_UNIT = 40  # a longer run is several units, since every engine limits the size of a term
    STARTS = 1  # a word may start at this gap
    ENDS = 2

cdef uint8_t kind_of_char(uint32_t char_) noexcept


cdef inline bint forms_runs(uint8_t kind) noexcept:
    return kind == LETTER or kind == DIGIT

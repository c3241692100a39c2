from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from segmenters.learning._lesson cimport Lesson
from segmenters.learning._table cimport Table
from segmenters.learning._window cimport Window

cdef enum:
    WITNESSES = 3
    QUOTED = 28  # characters

cdef struct Precedent:  # of a string that had a cut at each end
    uint64_t key
    uint16_t cuts  # bit k: after its character k; as the latest corrections in a row had them
    uint16_t count  # of those corrections
    uint16_t dissent  # the cuts of a later one that was held back, plus DISSENTED; or 0
    uint16_t voter  # the low bits of the number of the last correction that had it
    uint32_t witnesses[WITNESSES]  # the keys of some of those corrections' quotations, the latest first
    uint32_t unused

cdef struct Quotation:  # a part of a correction's text
    uint64_t key
    uint32_t number  # of the latest correction that had it
    uint8_t length, has_more_before, has_more_after, unused
    uint32_t codes[QUOTED]

cdef int weigh_precedents(
    Table precedents, Table quotations, const Window* window, const Lesson* lesson
) except -1 nogil

from libc.stdint cimport uint64_t

from segmenters.learning._batch cimport Slots
from segmenters.learning._lesson cimport Lesson
from segmenters.learning._table cimport Table
from segmenters.learning._window cimport Row, Window

cdef enum Standing:
    UNKNOWN, JUST_REJECTED, NEVER, NOT_ONCE, SELDOM, SOMETIMES, ONCE, MOSTLY, ALWAYS, JUST_DEMANDED, STANDINGS

cdef enum:
    LONGEST_WORD = 16
    MATCHES = 19  # a Match is 0, or 1 + 3 * (Standing - SELDOM) + (length - 2, at most 2)
    TERMS = 28  # a Term is 0, or 1 + 9 * fit + 3 * (length - 2, at most 2) + (1 if DEMANDED, 2 if NAMED)

cdef uint64_t word_key(const Slots* text, int start, int end) noexcept nogil
cdef const Row* row_as_numbered(const Slots* text, Table rows, const Row* row, int start, int end) noexcept nogil
cdef void match_words(Window* window, Table rows) noexcept nogil
cdef int count_words(const Window* window, Table rows, const Lesson* lesson) except -1 nogil

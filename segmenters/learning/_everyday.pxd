from libc.stdint cimport uint64_t

from segmenters.learning._batch cimport Slots
from segmenters.learning._window cimport WINDOW, Window

cdef enum:
    GRADES = 5  # of a word's frequency; 0 is no everyday word

cdef int load_everyday() except -1
cdef bint is_common(uint64_t key) noexcept nogil
cdef bint is_numbered_name(const Slots* text, int start, int end) noexcept nogil
cdef int grade_of(const Window* window, int start, int length) noexcept nogil
cdef void grade_words(Window* window, const short* gaps, int count) noexcept nogil

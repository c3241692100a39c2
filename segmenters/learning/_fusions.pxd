from libc.stdint cimport uint8_t

from segmenters.learning._learned cimport Learned
from segmenters.learning._window cimport WINDOW, Window

cdef struct Changes:  # what the regression did in a window
    int count, listed_count
    short gaps[WINDOW]  # those that it overturned, in order
    const short* listed  # those that it scored, in order
    const float* scores  # [gap] of those
    uint8_t stages[WINDOW]  # [gap] of an overturned one, before that

cdef void mend_fusions(Learned learned, Window* window, Changes* changes) noexcept nogil

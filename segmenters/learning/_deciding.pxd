from segmenters.learning._adpmm cimport Mixture, classify
from segmenters.learning._learned cimport Learned
from segmenters.learning._table cimport find
from segmenters.learning._window cimport Window


cdef inline bint adpmm_overturns(Learned learned, const Window* window, Py_ssize_t gap) noexcept nogil:
    return window.cut[gap] != classify(<Mixture*>find(learned.mixtures, window.bigram[gap]), window.score[gap])


cdef bint may_change(Learned learned, const Window* window) noexcept nogil
cdef int list_contested(Learned learned, const Window* window, short* gaps) noexcept nogil
cdef void score_gaps(Learned learned, Window* window, const short* gaps, int count, float* scores) noexcept nogil
cdef void overturn(
    Learned learned, Window* window, const short* gaps, int count, const float* scores, bint with_contexts
) noexcept nogil

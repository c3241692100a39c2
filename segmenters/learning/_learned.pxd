from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t

from segmenters.learning._constants cimport Constants
from segmenters.learning._evidence cimport Evidence
from segmenters.learning._features cimport FEATURES
from segmenters.learning._table cimport Table, extend, find
from segmenters.learning._window cimport Window, far_left

cdef struct Context:  # two characters on each side of a gap that the user overturned
    uint64_t key
    int16_t judgment  # 1 for a cut and -1 for a join; twice that if it was held back
    # For one that went against many, those characters may be just the string in dispute. It then has a
    # second row, for so many characters on each side.
    uint8_t before, after
    uint32_t unused


cdef class Learned:
    cdef Constants constants
    cdef float variances[FEATURES]
    cdef float[::1] dense_view, evidence_view
    cdef float* dense  # the means of the general weights, apart from their precisions to spare the cache
    cdef float* precisions
    cdef Evidence* evidence
    cdef Table sentences, rows, contexts, samples, mixtures, precedents, quotations


cdef inline uint64_t context_key(const Window* window, Py_ssize_t gap) noexcept nogil:
    return extend(extend(window.bigram[gap], window.char_[far_left(window, gap)]), window.char_[gap + 1])


cdef inline uint32_t context_bit(uint64_t key) noexcept nogil:
    return 1U << (key >> 8 & 15)


cdef inline bint may_have_context(const Window* window, Py_ssize_t gap) noexcept nogil:
    return window.contexts[gap] != 0 and window.contexts[gap] & context_bit(context_key(window, gap)) != 0


cdef inline uint64_t wider_key(const Window* window, int gap, const Context* context) noexcept nogil:
    cdef uint64_t key = context.key
    cdef int i, start = gap, end = gap
    while gap - start < context.before and window.inner[start]:
        start -= 1
    while end - gap < context.after and window.inner[end]:
        end += 1
    for i in range(start, end):
        key = extend(key, window.char_[i])
    return key


cdef inline int judgment_in_context(Learned learned, const Window* window, int gap) noexcept nogil:
    cdef const Context* context = <Context*>find(learned.contexts, context_key(window, gap))
    if context.before:
        return (<Context*>find(learned.contexts, wider_key(window, gap, context))).judgment or context.judgment
    return context.judgment

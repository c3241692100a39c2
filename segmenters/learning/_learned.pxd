from libc.stdint cimport int64_t, uint32_t, uint64_t

from segmenters.learning._constants cimport Constants
from segmenters.learning._evidence cimport Evidence
from segmenters.learning._features cimport FEATURES
from segmenters.learning._table cimport Table, extend, find
from segmenters.learning._window cimport BIGRAM, Site

cdef struct Context:  # two characters on each side of a gap that the user overturned
    uint64_t key
    int64_t judgment  # above 0 for a cut; twice as large if nothing else was learned from it


cdef class Learned:
    cdef Constants constants
    cdef float variances[FEATURES]
    cdef float[::1] dense_view, evidence_view
    cdef float* dense  # the means of the general weights, apart from their precisions to spare the cache
    cdef float* precisions
    cdef Evidence* evidence
    cdef Table sentences, rows, contexts, samples, mixtures, precedents, quotations


cdef inline uint64_t context_key(const Site* site) noexcept nogil:
    return extend(extend(site.bigram, (site - 2).char_), site[1].char_)


cdef inline uint32_t context_bit(uint64_t key) noexcept nogil:
    return 1U << (key >> 8 & 15)


cdef inline bint may_have_context(const Site* site) noexcept nogil:
    return site.rows[<int>BIGRAM].contexts & context_bit(context_key(site)) != 0


cdef inline int64_t judgment_in_context(Learned learned, const Site* site) noexcept nogil:
    return (<Context*>find(learned.contexts, context_key(site))).judgment

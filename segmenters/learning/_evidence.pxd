from libc.stdint cimport int8_t

from segmenters.learning._constants cimport Constants
from segmenters.learning._window cimport ROLE_COUNT, Window

cdef enum:
    PATTERNS = 8 * ROLE_COUNT

cdef struct Tally:  # of the bigrams that were new when they were judged
    float overturned  # in how many corrections, where it explains all the changes
    float upheld

cdef struct Evidence:
    float credit  # high if the corrections look like a fair sample of text, and low if like picked mistakes
    float variety  # how many new cuts were upheld, not counting the two in each sentence that a term has
    float is_trusted  # 1 from when habits apply
    float overturning  # how many corrections overturned a new bigram
    Tally patterns[PATTERNS]


cdef inline int pattern_of(const Window* window, Py_ssize_t gap, int side) noexcept nogil:
    """The part of speech on one side of the gap (0 is the left), with the model's cuts around it."""
    cdef Py_ssize_t i = gap - 1 + side
    return 8 * window.alone[i] + 4 * side + 2 * window.cut[i] + window.cut[i + 1]


cdef inline bint is_clear(const Evidence* evidence, int pattern, const Constants* constants) noexcept nogil:
    cdef Tally tally = evidence.patterns[pattern]
    return (
        tally.overturned >= max(constants.clear_count, constants.clear_share * evidence.overturning)
        and tally.overturned >= constants.clear_odds * tally.upheld
    )


cdef inline bint has_clear_habit(const Evidence* evidence, const Window* window, Py_ssize_t gap) noexcept nogil:
    return (
        is_clear(evidence, pattern_of(window, gap, 0), window.constants)
        or is_clear(evidence, pattern_of(window, gap, 1), window.constants)
    )


cdef void take_evidence(Evidence* evidence, const Window* window, const int8_t* judged) noexcept nogil

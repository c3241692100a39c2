"""One window of a correction, as the kernels that learn from it pass it on."""

from libc.stdint cimport int8_t, uint8_t, uint32_t

cdef enum Scope:  # as in review.py
    SENTENCE_ONLY, TERMS_ONLY, WORDS_ONLY, SPANS, WHOLE

cdef enum Hold:  # why a judgment holds only for its own context; as in holds.py
    NOT_HELD, WAITS, CONTRADICTS

cdef struct Lesson:  # each array has a slot for each of the window's
    int scope
    bint named  # the user picked out each word on purpose
    uint32_t number  # the correction's place in the log, from 1
    const int8_t* judged  # 1 for a cut, -1 inside a word and 0 where unjudged
    const uint8_t* shown  # the cuts that the user saw
    uint8_t* held  # written: a Hold
    uint8_t* disputed  # written: the length of a string from here that earlier corrections cut otherwise


cdef inline int disputed_start(const uint8_t* disputed, int gap) noexcept nogil:
    """Of the nearest disputed string that lies over a gap which CONTRADICTS."""
    cdef int start = gap - 1
    while start > 0 and start + disputed[start] <= gap:
        start -= 1
    return start

"""The arrays of a Gaps, as the kernels of this package read them."""

from libc.stdint cimport int8_t, int64_t, uint8_t, uint32_t

cdef enum Stage:  # as in gaps.py
    RESIDUAL = 2
    ADPMM = 3
    DICTIONARY = 5
    SENTENCE = 6

cdef enum:
    CERTAIN = 30

# One text or many. Each array has length + 1 slots.
cdef struct Slots:
    Py_ssize_t length
    const uint32_t* codes
    const uint32_t* chars
    const uint8_t* kinds
    const int8_t* rules
    float* scores
    uint8_t* stages


cdef inline Slots slots_of(object gaps) except *:
    """Valid while `gaps` keeps its arrays. It must hold at least one text."""
    cdef const uint32_t[::1] codes = gaps.codes, chars = gaps.chars
    cdef const uint8_t[::1] kinds = gaps.kinds
    cdef const int8_t[::1] rules = gaps.rules
    cdef float[::1] scores = gaps.scores
    cdef uint8_t[::1] stages = gaps.stages
    if not 0 < codes.shape[0] == scores.shape[0] == stages.shape[0]:
        raise ValueError("the scores and stages are not those of these texts")
    return Slots(codes.shape[0] - 1, &codes[0], &chars[0], &kinds[0], &rules[0], &scores[0], &stages[0])


cdef inline Slots part(const Slots* s, int64_t start, int64_t end) noexcept nogil:
    """The characters [start, end)."""
    return Slots(
        end - start, s.codes + start, s.chars + start, s.kinds + start, s.rules + start, s.scores + start,
        s.stages + start,
    )


cdef inline void settle(Slots* text, Py_ssize_t i, bint cut, Stage stage) noexcept nogil:
    text.scores[i] = CERTAIN if cut else -CERTAIN
    text.stages[i] = stage

"""The arrays of a Gaps, as the kernels of this package read them."""

from libc.stdint cimport int8_t, int64_t, uint8_t, uint32_t

from segmenters.text._gaps cimport Gaps, gaps_of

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


cdef inline Slots decisions_of(Gaps gaps) except *:
    """Valid while `gaps` lives. Until `gaps.weigh(k)`, the model's scores in text k may have only their signs."""
    if gaps.size == 0:
        raise ValueError("these Gaps hold no texts")
    return Slots(gaps.size - 1, gaps.code, gaps.char_, gaps.kind, gaps.rule, gaps.score, gaps.stage)


cdef inline Slots slots_of(object gaps) except *:
    """As `decisions_of`, with every score weighed."""
    cdef Gaps checked = gaps_of(gaps)
    checked.weigh_all()
    return decisions_of(checked)


cdef inline Slots part(const Slots* s, int64_t start, int64_t end) noexcept nogil:
    """The characters [start, end)."""
    return Slots(
        end - start, s.codes + start, s.chars + start, s.kinds + start, s.rules + start, s.scores + start,
        s.stages + start,
    )


cdef inline void settle(Slots* text, Py_ssize_t i, bint cut, Stage stage) noexcept nogil:
    text.scores[i] = CERTAIN if cut else -CERTAIN
    text.stages[i] = stage

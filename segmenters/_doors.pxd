# Checks that a kernel makes of its arguments, before the loops that check nothing.

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._rules cimport ATOM_CUT, END

ctypedef fused Index:
    uint8_t
    int32_t
    uint32_t
    int64_t


cdef inline Py_ssize_t check_gaps(object gaps) except -1:
    """Counts the slots. Loops stop at the marks on each text's edges, which Python can write over."""
    cdef Gaps g = gaps_of(gaps)
    cdef Py_ssize_t k, last
    for k in range(g.count):
        last = g.first[k + 1] - 1
        if g.rule[g.first[k]] < ATOM_CUT or g.rule[last] < ATOM_CUT or g.kind[last] != END:
            raise ValueError("the rules and kinds at the edges of a text must stay as Gaps made them")
    return g.size


cdef inline bint all_within(const Index[::1] values, int64_t least, int64_t end) noexcept nogil:
    """Whether each is at least `least` and below `end`."""
    cdef Py_ssize_t k
    for k in range(values.shape[0]):
        if not least <= <int64_t>values[k] < end:
            return False
    return True


cdef inline bint divides(const Index[::1] bounds, int64_t total, int64_t smallest) noexcept nogil:
    """Whether the bounds mark off parts of at least `smallest` items, the last of which ends at `total`."""
    cdef Py_ssize_t k, count = bounds.shape[0]
    if count == 0 or <int64_t>bounds[count - 1] != total or not all_within(bounds, 0, total + 1):
        return False
    for k in range(count - 1):
        if <int64_t>bounds[k + 1] - <int64_t>bounds[k] < smallest:
            return False
    return True

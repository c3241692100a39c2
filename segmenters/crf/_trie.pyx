"""Places the nodes of a double-array trie."""

from libc.stdint cimport int64_t, uint16_t, uint64_t

from segmenters._doors cimport all_within, divides

import numpy as np

cdef extern from *:
    int __builtin_ctzll(unsigned long long) nogil

cdef enum:
    CELLS = 1 << 23  # a base has 23 bits
    LOOK_BACK = 16  # words of 64 cells


cdef inline uint64_t window(const uint64_t* bits, int64_t first) noexcept nogil:
    cdef int shift = first & 63
    return bits[first >> 6] >> shift | bits[(first >> 6) + 1] << 1 << (63 - shift)


def place(const int64_t[::1] firsts not None, const uint16_t[::1] labels not None,
          const int64_t[::1] order not None):
    """A distinct base above 0 for each node of `order`, such that no two base + label are equal.

    Node n has the labels firsts[n] .. firsts[n + 1] - 1. Returns None if the cells run out.
    """
    if not (divides(firsts, labels.shape[0], 0) and all_within(order, 0, firsts.shape[0] - 1)):
        raise ValueError("the nodes and their labels do not fit together")
    cdef int64_t[::1] bases = np.zeros(firsts.shape[0] - 1, np.int64)
    cdef uint64_t[::1] taken_cells = np.zeros(CELLS // 64 + 1026, np.uint64)
    cdef uint64_t[::1] taken_bases = np.zeros(CELLS // 64, np.uint64)
    cdef int64_t n, node, k, word = 0, base, size, last_size = -1
    cdef uint64_t clashes
    taken_bases[0] = 1
    for n in range(order.shape[0]):
        node = order[n]
        size = firsts[node + 1] - firsts[node]
        # Where a node of this size did not fit, this one is unlikely to: the search goes on from there.
        word = max(word - (LOOK_BACK if size > 1 else 1), 0) if size == last_size else 0
        last_size = size
        while True:
            if word == CELLS // 64:
                return None
            clashes = taken_bases[word]
            for k in range(firsts[node], firsts[node + 1]):
                clashes |= window(&taken_cells[0], 64 * word + labels[k])
                if not ~clashes:
                    break
            if ~clashes:
                break
            word += 1
        base = bases[node] = 64 * word + __builtin_ctzll(~clashes)
        taken_bases[word] |= <uint64_t>1 << (base & 63)
        for k in range(firsts[node], firsts[node + 1]):
            taken_cells[(base + labels[k]) >> 6] |= <uint64_t>1 << ((base + labels[k]) & 63)
    return np.asarray(bases)

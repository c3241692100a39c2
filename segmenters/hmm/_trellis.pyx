"""Viterbi and forward-backward over the tags M, E, B, S: a tag is 2 * (cut before) + (cut after).

Both take log-probabilities `emissions` [slots, 4] and `transitions` [4, 4], and the `rules` and `starts`
of a Gaps. Only paths that keep the rules count.
"""

cimport cython
from libc.math cimport INFINITY, exp, log1p
from libc.stdint cimport int8_t, int64_t

from segmenters._doors cimport divides

import numpy as np

# The least size of a score, so that a tie still reads as the best path's decision.
cdef double LEAST_MARGIN = 1e-3


cdef inline double combine(double a, double b, bint summed) noexcept nogil:
    cdef double high = max(a, b), low = min(a, b)
    return high + log1p(exp(low - high)) if summed and low > -INFINITY else high


cdef inline bint keeps(int cut, int8_t rule) noexcept nogil:
    return rule >= 0 if cut else rule <= 0


@cython.final
cdef class Trellis:
    cdef const float[:, ::1] emissions, transitions
    cdef const int8_t[::1] rules
    cdef const int64_t[::1] starts
    cdef double[:, ::1] forward  # [slots, tag] the text up to and with this character
    cdef double[:, ::1] backward  # [slots, tag] the text after it

    def __init__(self, emissions, transitions, rules, const int64_t[::1] starts not None):
        slots = len(rules)
        if emissions.shape != (slots, 4) or transitions.shape != (4, 4) or not divides(starts, slots, 1):
            raise ValueError("the arrays are not those of one Gaps")
        self.emissions, self.transitions, self.rules, self.starts = emissions, transitions, rules, starts
        self.forward, self.backward = np.empty((2, len(rules), 4))

    def margins(self, float[::1] scores not None, double certain):
        """Each gap's best path with a cut, less its best without. The signs are Viterbi's path."""
        cdef int64_t k, i
        cdef int tag
        cdef double cut, join
        if scores.shape[0] != self.rules.shape[0]:
            raise ValueError("the scores are not those of these texts")
        with nogil:
            for k in range(self.starts.shape[0] - 1):
                self.fill(self.starts[k], self.starts[k + 1] - 1, False)
                scores[self.starts[k]] = certain
                tag = -1
                for i in range(self.starts[k], self.starts[k + 1] - 1):
                    tag = self.best_after(tag, i)
                    cut = max(self.through(i, 1), self.through(i, 3))
                    join = max(self.through(i, 0), self.through(i, 2))
                    if tag & 1:
                        scores[i + 1] = min(max(cut - join, LEAST_MARGIN), certain)
                    else:
                        scores[i + 1] = -min(max(join - cut, LEAST_MARGIN), certain)

    def expectations(self):
        """Posteriors of each slot's tag [slots, 4], expected transitions [4, 4], and the log-likelihood."""
        tag_array, step_array = np.zeros((self.rules.shape[0], 4)), np.zeros((4, 4))
        cdef double[:, ::1] tags = tag_array, steps = step_array
        cdef int64_t k, i, first, end
        cdef int tag, before
        cdef double paths, total, likelihood = 0
        with nogil:
            for k in range(self.starts.shape[0] - 1):
                first, end = self.starts[k], self.starts[k + 1] - 1
                if first == end:
                    continue
                self.fill(first, end, True)
                total = combine(self.through(first, 2), self.through(first, 3), True)
                likelihood += total
                for i in range(first, end):
                    for tag in range(4):
                        tags[i, tag] = exp(self.through(i, tag) - total)
                        for before in range(tag >> 1, 4 if i > first else 0, 2):
                            paths = self.forward[i - 1, before] + self.onward(before, i, tag)
                            steps[before, tag] += exp(paths - total)
        return tag_array, step_array, likelihood

    cdef inline double emission(self, int64_t i, int tag) noexcept nogil:
        if keeps(tag >> 1, self.rules[i]) and keeps(tag & 1, self.rules[i + 1]):
            return self.emissions[i, tag]
        return -INFINITY

    cdef inline double through(self, int64_t i, int tag) noexcept nogil:
        return self.forward[i, tag] + self.backward[i, tag]

    cdef inline double onward(self, int before, int64_t i, int tag) noexcept nogil:
        """The step from `before` to `tag` at slot i, and all that follows."""
        return self.transitions[before, tag] + self.emission(i, tag) + self.backward[i, tag]

    cdef inline int best_after(self, int before, int64_t i) noexcept nogil:
        """`before` is -1 at the start of a text."""
        cdef int tag = 2 * (before & 1)
        if before < 0:
            return tag + (self.through(i, tag + 1) > self.through(i, tag))
        return tag + (self.onward(before, i, tag + 1) > self.onward(before, i, tag))

    cdef void fill(self, int64_t first, int64_t end, bint summed) noexcept nogil:
        """Both passes over the characters first .. end - 1: over all paths if `summed`, else the best."""
        cdef int64_t i
        cdef int tag, a
        for i in range(first, end):
            for tag in range(4):
                a = tag >> 1
                self.forward[i, tag] = self.emission(i, tag) + (0 if i == first else combine(
                    self.forward[i - 1, a] + self.transitions[a, tag],
                    self.forward[i - 1, a + 2] + self.transitions[a + 2, tag],
                    summed,
                ))
        for i in range(end - 1, first - 1, -1):
            for tag in range(4):
                a = 2 * (tag & 1)
                self.backward[i, tag] = 0 if i == end - 1 else combine(
                    self.onward(tag, i + 1, a), self.onward(tag, i + 1, a + 1), summed
                )

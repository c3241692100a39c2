"""Exact n-best decoding of a stretch of slots, given the decisions outside it.

A path over the stretch start..end is a bit mask: bit j is set if the gap in slot start + j is cut.
"""

from libc.math cimport INFINITY, exp, log1p
from libc.stdint cimport int8_t, uint8_t, uint64_t

import numpy as np

cdef enum:
    TAGS = 4
    LONGEST = 63
    MOST = 100

LONGEST_STRETCH = LONGEST
MOST_CANDIDATES = MOST

# Among equal paths, the model's own comes first.
cdef double TIE_BREAK = 1e-9

cdef struct Path:
    double score
    uint64_t cuts

# The best paths that end in one tag, best first.
cdef struct Beam:
    int size
    Path paths[MOST]


cdef inline double log_add(double a, double b) noexcept nogil:
    cdef double high = max(a, b), low = min(a, b)
    return high if low == -INFINITY else high + log1p(exp(low - high))


cdef inline void merge(
    const Beam* a, double add_a, const Beam* b, double add_b, uint64_t cut, int count, Beam* out
) noexcept nogil:
    cdef int i = 0, j = 0
    out.size = min(count, a.size + b.size)
    while i + j < out.size:
        if j == b.size or (i < a.size and a.paths[i].score + add_a >= b.paths[j].score + add_b):
            out.paths[i + j] = Path(a.paths[i].score + add_a, a.paths[i].cuts | cut)
            i += 1
        else:
            out.paths[i + j] = Path(b.paths[j].score + add_b, b.paths[j].cuts | cut)
            j += 1


cdef class Chain:
    cdef const float[:, ::1] emissions  # [slots, tag]
    cdef const uint8_t[::1] cuts  # [slots] the model's decisions
    cdef const uint8_t[::1] fixed  # [slots] gaps that keep their decision
    cdef const int8_t[::1] edges  # [slots] 1 in a text's first slot, + 2 in its last
    cdef double transitions[TAGS][TAGS]
    cdef double scale

    def __init__(self, emissions, const float[:, :] transitions, cuts, fixed, starts, double scale):
        if emissions.shape != (len(cuts), TAGS) or len(fixed) != len(cuts):
            raise ValueError("the potentials are not those of these gaps")
        if transitions.shape[0] != TAGS or transitions.shape[1] != TAGS:
            raise ValueError("transitions must be 4 by 4")
        edges = np.zeros(len(cuts), np.int8)
        edges[starts[: len(starts) - 1]] = 1
        edges[starts[1:] - 1] += 2
        self.emissions, self.cuts, self.fixed, self.edges, self.scale = emissions, cuts, fixed, edges, scale
        for a in range(TAGS):
            for b in range(TAGS):
                self.transitions[a][b] = scale * transitions[a, b]

    cdef int check(self, Py_ssize_t start, Py_ssize_t end) except -1:
        if not (0 <= start < end < self.cuts.shape[0] and end - start <= LONGEST):
            raise ValueError(f"cannot decode the slots {start} to {end}")

    cdef inline double weight(self, Py_ssize_t start, Py_ssize_t end, Py_ssize_t i, int tag) noexcept nogil:
        """The score of `tag` in slot i, with its transitions from and to the outside of the stretch."""
        cdef double score = self.scale * self.emissions[i, tag]
        if (tag & 1) == self.cuts[i + 1]:
            score += TIE_BREAK
        elif self.fixed[i + 1] or i + 1 == end:
            return -INFINITY
        if i == start:
            if tag >> 1 != self.cuts[i]:
                return -INFINITY
            if i > 0 and not self.edges[i] & 1:
                score += self.transitions[2 * self.cuts[i - 1] + self.cuts[i]][tag]
        if i + 1 == end and end + 1 < self.cuts.shape[0] and not self.edges[end] & 2:
            score += self.transitions[tag][2 * self.cuts[end] + self.cuts[end + 1]]
        return score

    cdef double log_total(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
        cdef double before[TAGS]
        cdef double after[TAGS]
        cdef Py_ssize_t i
        cdef int tag, a
        for i in range(start, end):
            for tag in range(TAGS):
                after[tag] = self.weight(start, end, i, tag)
                if i > start and after[tag] != -INFINITY:
                    a = tag >> 1
                    after[tag] += log_add(
                        before[a] + self.transitions[a][tag], before[a + 2] + self.transitions[a + 2][tag]
                    )
            before = after
        return log_add(before[self.cuts[end]], before[self.cuts[end] + 2])

    cdef void decode(self, Py_ssize_t start, Py_ssize_t end, int count, Beam* best) noexcept nogil:
        cdef Beam beams[2][TAGS]
        cdef Beam* before = beams[0]
        cdef Beam* after = beams[1]
        cdef Py_ssize_t i
        cdef int tag, a
        cdef double score
        cdef uint64_t cut
        for i in range(start, end):
            for tag in range(TAGS):
                score = self.weight(start, end, i, tag)
                cut = <uint64_t>(tag & 1) << (i + 1 - start)
                a = tag >> 1
                if score == -INFINITY:
                    after[tag].size = 0
                elif i == start:
                    after[tag].size = 1
                    after[tag].paths[0] = Path(score, cut | a)
                else:
                    merge(
                        &before[a], score + self.transitions[a][tag],
                        &before[a + 2], score + self.transitions[a + 2][tag],
                        cut, count, &after[tag],
                    )
            before, after = after, before
        merge(&before[self.cuts[end]], 0, &before[self.cuts[end] + 2], 0, 0, count, best)

    def best(self, Py_ssize_t start, Py_ssize_t end, int count, double mass):
        """Up to `count` (path, probability), best first, until the probabilities add up to `mass`."""
        cdef Beam found
        cdef double total, probability, covered = 0
        self.check(start, end)
        if not 1 <= count <= MOST:
            raise ValueError(f"cannot keep {count} paths")
        total = self.log_total(start, end)
        self.decode(start, end, count, &found)
        paths = []
        for k in range(found.size):
            probability = min(exp(found.paths[k].score - total), 1.0)
            paths.append((found.paths[k].cuts, probability))
            covered += probability
            if covered >= mass and mass < 1:
                break
        return paths

    def probabilities(self, Py_ssize_t start, Py_ssize_t end, paths):
        """The probability of each path."""
        cdef double score, total
        cdef uint64_t path
        cdef Py_ssize_t i
        cdef int tag, previous = 0
        self.check(start, end)
        total = self.log_total(start, end)
        found = []
        for path in paths:
            score = 0
            for i in range(start, end):
                tag = 2 * (path >> (i - start) & 1) + (path >> (i + 1 - start) & 1)
                score += self.weight(start, end, i, tag) + (self.transitions[previous][tag] if i > start else 0)
                previous = tag
            found.append(min(exp(score - total), 1.0))
        return found


def stretches(const float[::1] scores, const uint8_t[::1] ends, Py_ssize_t first, Py_ssize_t last, int longest):
    """Divides the slots first..last at every gap in `ends`, and at the surest cuts of what is still too long.

    Returns the slots of the divisions, with `first` and `last`.
    """
    cdef Py_ssize_t i, surest, start = first
    if not (0 <= first <= last < scores.shape[0] == ends.shape[0] and longest >= 4):
        raise ValueError(f"cannot divide the slots {first} to {last}")
    found = [first]
    while start < last:
        i = start + 1
        while i < last and i - start < longest and not ends[i]:
            i += 1
        if i < last and not ends[i]:
            # Going back three quarters of the way at most keeps the time linear; further only to find a cut.
            surest = i
            while i > start and (i - start >= longest // 4 or scores[surest] <= 0):
                if scores[i] > max(scores[surest], 0):
                    surest = i
                i -= 1
            i = surest
        found.append(i)
        start = i
    return found

"""Exact n-best decoding of a stretch of slots, given the decisions outside it.

A path over the stretch start..end is a bit mask: bit j is set if the gap in slot start + j is cut.
"""

from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int8_t, uint8_t, uint64_t

from segmenters.text._gaps cimport word_of

import operator

import numpy as np

cdef enum:
    TAGS = 4
    LONGEST = 63
    MOST = 100

LONGEST_STRETCH = LONGEST
MOST_CANDIDATES = MOST
cdef object PROBABILITY = operator.itemgetter(1)

# Among equal paths, the model's own comes first.
cdef double TIE_BREAK = 1e-9
# Keeps sums of probabilities within the range of a double.
cdef double STEEPEST = 200

cdef struct Path:
    double score
    uint64_t cuts

# The best paths that end in one tag, best first.
cdef struct Beam:
    int size
    Path paths[MOST]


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
    cdef double factors[TAGS][TAGS]  # of the transitions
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
                self.factors[a][b] = exp(min(max(self.transitions[a][b], -STEEPEST), STEEPEST))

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
        cdef double weights[TAGS]
        cdef double highest, total = 1, log_scale = 0
        cdef Py_ssize_t i
        cdef int tag, a
        for i in range(start, end):
            highest = -INFINITY
            for tag in range(TAGS):
                a = tag >> 1
                after[tag] = 1
                if i > start:
                    after[tag] = before[a] * self.factors[a][tag] + before[a + 2] * self.factors[a + 2][tag]
                weights[tag] = self.weight(start, end, i, tag) if after[tag] else -INFINITY
                highest = max(highest, weights[tag])
            for tag in range(TAGS):
                before[tag] = after[tag]
                if weights[tag] != highest:
                    before[tag] *= exp(weights[tag] - highest)
            log_scale += highest
            total = before[0] + before[1] + before[2] + before[3]
            if not 1e-20 < total < 1e20:
                for tag in range(TAGS):
                    before[tag] /= total
                log_scale, total = log_scale + log(total), 1
        return log_scale + log(total)

    cdef double score_of(self, Py_ssize_t start, Py_ssize_t end, uint64_t path) noexcept nogil:
        cdef double score = 0
        cdef Py_ssize_t i
        cdef int tag, previous = 0
        for i in range(start, end):
            tag = 2 * (path >> (i - start) & 1) + (path >> (i + 1 - start) & 1)
            score += self.weight(start, end, i, tag) + (self.transitions[previous][tag] if i > start else 0)
            previous = tag
        return score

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

    cdef int find_best(
        self, Py_ssize_t start, Py_ssize_t end, int count, double mass, double total, Beam* found
    ) except -1:
        """Leaves each path's probability in its `score`."""
        cdef double covered = 0
        cdef int k
        if not 1 <= count <= MOST:
            raise ValueError(f"cannot keep {count} paths")
        self.decode(start, end, count, found)
        for k in range(found.size):
            found.paths[k].score = min(exp(found.paths[k].score - total), 1.0)
            covered += found.paths[k].score
            if covered >= mass and mass < 1:
                found.size = k + 1
                break
        return 0

    def best(self, Py_ssize_t start, Py_ssize_t end, int count, double mass):
        """Up to `count` (path, probability), best first, until the probabilities add up to `mass`."""
        cdef Beam found
        self.check(start, end)
        self.find_best(start, end, count, mass, self.log_total(start, end), &found)
        return [(found.paths[k].cuts, found.paths[k].score) for k in range(found.size)]

    def probabilities(self, Py_ssize_t start, Py_ssize_t end, paths):
        """The probability of each path."""
        self.check(start, end)
        cdef double total = self.log_total(start, end)
        return [min(exp(self.score_of(start, end, path) - total), 1.0) for path in paths]

    def disputes(self, list divisions not None, int count, double mass):
        """Of each clause, the parts between two cuts that its `best` paths share, in which they differ.

        Each is (start, end, pairs of a path and its probability), the likeliest first.
        """
        parts = []
        for k in range(len(divisions) - 1):
            self.add_disputes(divisions[k], divisions[k + 1], count, mass, parts)
        return parts

    cdef int add_disputes(self, Py_ssize_t start, Py_ssize_t end, int count, double mass, list parts) except -1:
        cdef Beam found
        cdef uint64_t own = 0, unanimous = ~(<uint64_t>0), ever = 0, window
        cdef Py_ssize_t i, left = 0
        cdef int k
        self.check(start, end)
        cdef double total = self.log_total(start, end)
        for i in range(start, end + 1):
            own |= <uint64_t>(self.cuts[i] != 0) << (i - start)
        if mass < 1 and exp(self.score_of(start, end, own) - total) >= mass:
            return 0  # as for most clauses, which so need no decoding
        self.find_best(start, end, count, mass, total, &found)
        for k in range(found.size):
            unanimous &= found.paths[k].cuts
            ever |= found.paths[k].cuts
        for i in range(1, end - start + 1):
            if unanimous >> i & 1:
                window = (<uint64_t>2 << (i - left)) - 1
                if (ever ^ unanimous) >> left & window:
                    paths = dict.fromkeys([found.paths[k].cuts >> left & window for k in range(found.size)])
                    ranked = list(zip(paths, self.probabilities(start + left, start + i, paths)))
                    ranked.sort(key=PROBABILITY, reverse=True)
                    parts.append((start + left, start + i, tuple(ranked)))
                left = i
        return 0


def short_words_of(text, uint64_t path):
    cdef Py_ssize_t end, start = -1
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__}")
    words = []
    for end in range(min(len(text), LONGEST) + 1):
        if path >> end & 1:
            if start >= 0:
                words.append(word_of(<str>text, start, end))
            start = end
    return tuple(words)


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

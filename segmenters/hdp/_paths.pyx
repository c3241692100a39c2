"""Best paths through lattices of words."""

cimport cython
from libc.math cimport INFINITY, log
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t

from segmenters._doors cimport divides

import numpy as np

from segmenters.errors import ModelFileError

cdef enum:
    LONGEST_WORD = 32  # as in candidates.py

# The least size of a score, so that a tie still reads as the best path's decision.
cdef double LEAST_MARGIN = 1e-3

cdef struct Edge:
    int32_t word
    int32_t length
    int64_t best_next
    double before  # the best log-probability up to and with this word
    double after  # and of all that follows it


cdef inline int32_t search(const uint32_t* values, int32_t low, int32_t high, uint32_t wanted) noexcept nogil:
    """Where `wanted` is in the sorted values[low:high], or -1."""
    cdef int32_t middle
    while low < high:
        middle = low + (high - low) // 2
        if values[middle] == wanted:
            return middle
        if values[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return -1


def best_unigram_cuts(const int32_t[::1] first not None, const double[::1] scores not None):
    """[units + 1] the cuts whose words score most. A word of k + 1 units at i scores scores[first[i] + k]."""
    cdef Py_ssize_t i, k, units = first.shape[0] - 1
    if not divides(first, scores.shape[0], 0) or np.any(np.diff(first) > np.arange(units, 0, -1)):
        raise ValueError("the words and their scores do not fit together")
    cdef double[::1] best = np.zeros(units + 1)
    cdef int32_t[::1] lengths = np.ones(units, np.int32)
    result = np.zeros(units + 1, np.uint8)
    cdef uint8_t[::1] cuts = result
    with nogil:
        for i in range(units - 1, -1, -1):
            best[i] = -INFINITY
            for k in range(first[i + 1] - first[i]):
                if scores[first[i] + k] + best[i + k + 1] > best[i]:
                    best[i], lengths[i] = scores[first[i] + k] + best[i + k + 1], k + 1
        i = 0
        while i < units:
            cuts[i] = 1
            i += lengths[i]
        cuts[units] = 1
    return result


@cython.final
cdef class BigramDecoder:
    """Takes the arrays that `Model` describes. Word 0 is any unknown unit."""

    cdef const uint32_t[::1] symbols, followers
    cdef const int32_t[::1] first_child, first_follower
    cdef const float[::1] backoff, totals
    cdef const uint16_t[::1] counts
    cdef int32_t boundary

    def __init__(self, symbols, first_child, backoff, totals, first_follower, followers, counts, boundary):
        self.symbols, self.first_child, self.backoff, self.totals = symbols, first_child, backoff, totals
        self.first_follower, self.followers, self.counts = first_follower, followers, counts
        words = len(symbols)
        if not (
            len(backoff) == len(totals) == len(first_child) - 1 == len(first_follower) - 1 == words > 0
            and len(counts) == len(followers) > 0
            and divides(self.first_child, words, 0)
            and divides(self.first_follower, len(followers), 0)
        ):
            raise ModelFileError("its word tables point outside themselves")
        self.boundary = max(self.child(0, boundary), 0)

    def margins(self, const uint32_t[::1] symbols not None, const uint8_t[::1] forced not None,
                const int64_t[::1] starts not None):
        """[units] the best log-probability with a cut before each unit, less the best without one.

        Text k owns the units starts[k] .. starts[k + 1] - 1, and the rules cut before the first and last.
        """
        cdef Py_ssize_t i, k, units = symbols.shape[0]
        if forced.shape[0] != units or not divides(starts, units, 1):
            raise ValueError("the arrays are not those of one batch of texts")
        cdef int64_t[::1] first = np.zeros(units + 1, np.int64)
        result = np.empty(units)
        cdef double[::1] margins = result
        with nogil:
            for i in range(units):
                first[i + 1] = first[i] + self.words_at(&symbols[i], &forced[i], units - i, NULL)
        cdef uint8_t[::1] memory = np.empty((first[units] + 1) * sizeof(Edge), np.uint8)
        cdef Edge* edges = <Edge*>&memory[0]
        with nogil:
            for i in range(units):
                self.words_at(&symbols[i], &forced[i], units - i, edges + first[i])
            for k in range(starts.shape[0] - 1):
                self.decode(edges, &first[starts[k]], starts[k + 1] - starts[k], &margins[starts[k]])
        return result

    cdef inline int32_t child(self, int32_t word, uint32_t symbol) noexcept nogil:
        return search(&self.symbols[0], self.first_child[word], self.first_child[word + 1], symbol)

    cdef inline double log_probability(self, int32_t before, int32_t word) noexcept nogil:
        cdef int32_t at = search(
            &self.followers[0], self.first_follower[before], self.first_follower[before + 1], word
        )
        return log(((self.counts[at] if at >= 0 else 0) + <double>self.backoff[word]) / self.totals[before])

    cdef int words_at(
        self, const uint32_t* symbols, const uint8_t* forced, int64_t left, Edge* edges
    ) noexcept nogil:
        """Counts the words that start here, and writes them unless `edges` is NULL. There is at least one."""
        cdef int32_t word = max(self.child(0, symbols[0]), 0), length = 0
        while word >= 0:
            if edges:
                edges[length] = Edge(word, length + 1, -1, -INFINITY, 0)
            length += 1
            if word == 0 or length == left or length == LONGEST_WORD or forced[length]:
                break
            word = self.child(word, symbols[length])
        return length

    cdef void decode(self, Edge* edges, const int64_t* first, int64_t units, double* margins) noexcept nogil:
        """The words that start at unit i are edges[first[i]:first[i + 1]]."""
        cdef int64_t i, j, e, f, chosen = first[0]
        cdef double value, best
        for e in range(first[0], first[1]):
            edges[e].before = self.log_probability(self.boundary, edges[e].word)
        for i in range(units - 1):
            for e in range(first[i], first[i + 1]):
                j = i + edges[e].length
                for f in range(first[j], first[j + 1] if j < units else 0):
                    value = edges[e].before + self.log_probability(edges[e].word, edges[f].word)
                    edges[f].before = max(edges[f].before, value)
        for i in range(units - 2, -1, -1):
            for e in range(first[i], first[i + 1]):
                j = i + edges[e].length
                for f in range(first[j], first[j + 1] if j < units else 0):
                    value = edges[f].after + self.log_probability(edges[e].word, edges[f].word)
                    if f == first[j] or value > edges[e].after:
                        edges[e].after, edges[e].best_next = value, f
        # Until its turn comes, margins[i] holds the best path that joins unit i to the one before.
        for i in range(units):
            margins[i] = -INFINITY
        for e in range(first[0], first[1]):
            if edges[e].before + edges[e].after > edges[chosen].before + edges[chosen].after:
                chosen = e
        for i in range(units):
            best = -INFINITY
            for e in range(first[i], first[i + 1]):
                value = edges[e].before + edges[e].after
                best = max(best, value)
                for j in range(i + 1, i + edges[e].length):
                    margins[j] = max(margins[j], value)
            if first[i] <= chosen < first[i + 1]:
                margins[i] = max(best - margins[i], LEAST_MARGIN)
                chosen = edges[chosen].best_next
            else:
                margins[i] = min(best - margins[i], -LEAST_MARGIN)

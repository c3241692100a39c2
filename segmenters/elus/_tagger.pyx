"""Viterbi search for the names of a batch. The tags are those of roles.py."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int8_t, int64_t, uint8_t, uint32_t

from segmenters._doors cimport check_gaps
from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._rules cimport ATOM_CUT, END, SPACE

import numpy as np

cdef enum:
    MOST_TAGS = 32
    OUTSIDE = 0


cdef inline bint opens(int tag) noexcept nogil:
    return tag == OUTSIDE or (tag - 1) & 2


cdef inline bint closes(int tag) noexcept nogil:
    return tag == OUTSIDE or (tag - 1) & 1


@cython.final
cdef class Search:
    cdef const uint32_t[::1] alphabet  # [letters] ascending
    cdef const float[:, ::1] emissions  # [letters + 1, tags] the last row is for any other character
    cdef const float[:, ::1] transitions  # [tag before, tag]
    cdef int tags

    def __init__(self, alphabet, emissions, transitions):
        tags = len(transitions)
        shapes = (len(alphabet) + 1, tags), (tags, tags)
        if tags > MOST_TAGS or tags % 4 != 1 or (emissions.shape, transitions.shape) != shapes:
            raise ValueError("emissions or transitions have the wrong shape")
        self.alphabet, self.emissions, self.transitions, self.tags = alphabet, emissions, transitions, tags

    cdef inline const float* emission(self, uint32_t character) noexcept nogil:
        cdef Py_ssize_t low = 0, count = self.alphabet.shape[0], half
        while count > 1:
            half = count >> 1
            low += half if self.alphabet[low + half] <= character else 0
            count -= half
        if count == 0 or self.alphabet[low] != character:
            low = self.alphabet.shape[0]
        return &self.emissions[low, 0]

    cdef inline void advance(self, const float* last, float* best, uint8_t* previous, int8_t rule,
                             int allowed) noexcept nogil:
        """Crosses one gap, to one of the first `allowed` tags.

        A name has no edge inside an atom, and no firm cut inside itself.
        """
        cdef int tag, before, k
        cdef float total
        for tag in range(self.tags):
            best[tag] = -INFINITY
        for before in range(self.tags):
            if closes(before) and (before == OUTSIDE or rule >= 0):
                for k in range((allowed + 1) // 2 if rule >= 0 else 1):
                    tag = 2 * k + (k & 1)  # the kth of the tags that open: 0, 3, 4, 7, 8...
                    total = last[before] + self.transitions[before, tag]
                    if total > best[tag]:
                        best[tag], previous[tag] = total, before
            elif not closes(before) and rule < ATOM_CUT and allowed > 1:
                for k in range(2):
                    tag = 1 + ((before - 1) & ~3) + k
                    total = last[before] + self.transitions[before, tag]
                    if total > best[tag]:
                        best[tag], previous[tag] = total, before

    cdef void search(self, const float[:, ::1] scores, const uint32_t* chars, const int8_t* rules,
                     const uint8_t* kinds, uint8_t[:, ::1] previous) noexcept nogil:
        cdef float last[MOST_TAGS]
        cdef float best[MOST_TAGS]
        cdef const float* emission
        cdef float highest
        cdef int tag, allowed
        cdef Py_ssize_t at
        for tag in range(self.tags):
            last[tag] = 0 if tag == OUTSIDE else -INFINITY
        for at in range(scores.shape[0]):
            allowed = 1 if kinds[at] in (END, SPACE) else self.tags
            self.advance(last, best, &previous[at, 0], rules[at], allowed)
            emission, highest = self.emission(chars[at]), -INFINITY
            for tag in range(self.tags):
                best[tag] += scores[at, tag] + emission[tag]
                highest = max(highest, best[tag])
            # Rounding then depends neither on the length of a text nor on the texts before it.
            for tag in range(self.tags):
                last[tag] = best[tag] - highest

    def find_names(self, gaps, const float[:, ::1] scores not None, Py_ssize_t longest):
        """The names of at most `longest` characters on the best path: spans, roles and leads.

        scores [slots, tags] is added to the emissions. A name's lead is the least by which one of its
        characters scores higher for its tag than for any other.
        """
        cdef Gaps g = gaps_of(gaps)
        cdef Py_ssize_t slots = check_gaps(gaps), at, end = 0, found = slots
        cdef int tag = OUTSIDE, other
        if scores.shape[0] != slots or scores.shape[1] != self.tags:
            raise ValueError("scores must have one value for each slot and tag")
        cdef uint8_t[:, ::1] previous = np.zeros((slots, self.tags), np.uint8)
        results = np.empty((slots, 2), np.int64), np.empty(slots, np.uint8), np.empty(slots, np.float32)
        cdef int64_t[:, ::1] spans = results[0]
        cdef uint8_t[::1] roles = results[1]
        cdef float[::1] leads = results[2]
        cdef float lead = 0
        with nogil:
            self.search(scores, g.char_, g.rule, g.kind, previous)
            for at in range(slots - 1, -1, -1):
                if tag != OUTSIDE:
                    if closes(tag):
                        end, lead = at + 1, INFINITY
                    for other in range(self.tags):
                        if other != tag:
                            lead = min(lead, scores[at, tag] - scores[at, other])
                    if opens(tag) and end - at <= longest:
                        found -= 1
                        spans[found, 0], spans[found, 1] = at, end
                        roles[found], leads[found] = (tag - 1) >> 2, lead
                tag = previous[at, tag]
        return results[0][found:], results[1][found:], results[2][found:]

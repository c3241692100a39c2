"""Viterbi search for the names of a batch. The tags are those of roles.py."""

from libc.math cimport INFINITY
from libc.stdint cimport int8_t, int64_t, uint8_t

from segmenters.text._rules cimport ATOM_CUT, END, SPACE

import numpy as np

cdef enum:
    MOST_TAGS = 32
    OUTSIDE = 0


cdef inline bint opens(int tag) noexcept nogil:
    return tag == OUTSIDE or (tag - 1) & 2


cdef inline bint closes(int tag) noexcept nogil:
    return tag == OUTSIDE or (tag - 1) & 1


cdef void search(const float[:, ::1] scores, const float[:, ::1] transitions, const int8_t* rules,
                 const uint8_t* kinds, uint8_t[:, ::1] previous) noexcept nogil:
    cdef float last[MOST_TAGS]
    cdef float best[MOST_TAGS]
    cdef int count = scores.shape[1], tag, before, live_count, k
    cdef int live[MOST_TAGS]
    cdef float total, highest
    cdef Py_ssize_t at
    for tag in range(count):
        last[tag] = 0 if tag == OUTSIDE else -INFINITY
    for at in range(scores.shape[0]):
        # A name may not start or end inside an atom.
        live_count = 0
        for tag in range(count):
            best[tag] = -INFINITY
            if closes(tag) and (tag == OUTSIDE or rules[at] >= 0):
                live[live_count] = tag
                live_count += 1
        highest = -INFINITY
        for tag in range(1 if kinds[at] == END or kinds[at] == SPACE else count):
            if opens(tag) and (tag == OUTSIDE or rules[at] >= 0):
                for k in range(live_count):
                    total = last[live[k]] + transitions[live[k], tag]
                    if total > best[tag]:
                        best[tag], previous[at, tag] = total, live[k]
            elif not opens(tag) and rules[at] < ATOM_CUT:
                for k in range(2):
                    before = 1 + ((tag - 1) & ~3) + 2 * k
                    total = last[before] + transitions[before, tag]
                    if total > best[tag]:
                        best[tag], previous[at, tag] = total, before
            best[tag] += scores[at, tag]
            highest = max(highest, best[tag])
        # Rounding then depends neither on the length of a text nor on the texts before it.
        for tag in range(count):
            last[tag] = best[tag] - highest


def find_names(gaps, const float[:, ::1] scores, const float[:, ::1] transitions, Py_ssize_t longest):
    """The names of at most `longest` characters on the best path: spans, roles and leads.

    scores is [slots, tags] and transitions [tag before, tag]. A name's lead is the least by which a
    character of it prefers its tag to any other.
    """
    cdef const int8_t[::1] rules = gaps.rules
    cdef const uint8_t[::1] kinds = gaps.kinds
    cdef Py_ssize_t slots = rules.shape[0], at, end = 0, found = slots
    cdef int count = scores.shape[1], tag = OUTSIDE, other
    if scores.shape[0] != slots or not count == transitions.shape[0] == transitions.shape[1] <= MOST_TAGS:
        raise ValueError("scores or transitions have the wrong shape")
    cdef uint8_t[:, ::1] previous = np.zeros((slots, count), np.uint8)
    results = np.empty((slots, 2), np.int64), np.empty(slots, np.uint8), np.empty(slots, np.float32)
    cdef int64_t[:, ::1] spans = results[0]
    cdef uint8_t[::1] roles = results[1]
    cdef float[::1] leads = results[2]
    cdef float lead = 0
    with nogil:
        search(scores, transitions, &rules[0], &kinds[0], previous)
        for at in range(slots - 1, -1, -1):
            if tag != OUTSIDE:
                if closes(tag):
                    end, lead = at + 1, INFINITY
                for other in range(count):
                    if other != tag:
                        lead = min(lead, scores[at, tag] - scores[at, other])
                if opens(tag) and end - at <= longest:
                    found -= 1
                    spans[found, 0], spans[found, 1], roles[found], leads[found] = at, end, (tag - 1) >> 2, lead
            tag = previous[at, tag]
    return results[0][found:], results[1][found:], results[2][found:]

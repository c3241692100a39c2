"""Finds and recuts short spans of slots.

`spans` is [spans, 2], each a first slot and the slot after the last. Bit k of a span's mask stands for a
cut k characters after its start; its two edges are always cut and have no bit.
"""

from libc.math cimport fabsf
from libc.stdint cimport int8_t, int64_t, uint8_t, uint32_t

from segmenters._doors cimport check_gaps
from segmenters.ngram._trie cimport Nodes, Trie, child
from segmenters.text._rules cimport ATOM_CUT, END

import numpy as np

cdef enum:
    LONGEST = 24

cdef float NARROWEST_MARGIN = 0.05

MAX_SPAN_LENGTH = LONGEST


def check_spans(const int64_t[:, ::1] spans not None, Py_ssize_t slot_count):
    cdef Py_ssize_t k
    if spans.shape[1] != 2:
        raise ValueError("a span is a start and an end")
    for k in range(spans.shape[0]):
        if not 0 <= spans[k, 0] < spans[k, 1] < slot_count or spans[k, 1] - spans[k, 0] > LONGEST:
            raise ValueError("a span is empty, too long or outside the texts")


def find_sequences(gaps, Trie trie not None, const uint32_t[::1] entries):
    """Where the words of `gaps` spell an entry of `trie`, with X for each cut: (spans, entries[node]).

    `entries` [nodes] is 0 for a node that is no entry.
    """
    check_gaps(gaps)
    cdef const uint32_t[::1] chars = gaps.chars
    cdef const uint8_t[::1] kinds = gaps.kinds
    cdef const float[::1] scores = gaps.scores
    cdef const Nodes* nodes = &trie.nodes
    if entries.shape[0] != trie.size:
        raise ValueError("entries must have one value for each node")
    found = np.empty((chars.shape[0] // 4 + LONGEST, 3), np.int64)
    cdef int64_t[:, ::1] rows = found
    cdef Py_ssize_t start = 0, at, count = 0
    cdef uint32_t node
    while start < chars.shape[0]:
        if count + LONGEST > rows.shape[0]:
            found = np.concatenate([found, found])
            rows = found
        with nogil:
            while start < chars.shape[0] and count + LONGEST <= rows.shape[0]:
                node, at = 0, start
                while scores[start] > 0 and kinds[at] != END and at - start < LONGEST:
                    node = child(nodes, node, chars[at])
                    at += 1
                    if node and scores[at] > 0:
                        if entries[node]:
                            rows[count, 0], rows[count, 1], rows[count, 2] = start, at, entries[node]
                            count += 1
                        node = child(nodes, node, c"X")
                    if node == 0:
                        break
                start += 1
    return found[:count, :2].copy(), found[:count, 2].astype(np.uint32)


cdef inline bint cuts_at(uint32_t mask, Py_ssize_t offset, Py_ssize_t length) noexcept nogil:
    return offset == 0 or offset == length or mask >> offset & 1


def recut(gaps, spans, const uint32_t[::1] masks, odds):
    """Cuts each span as its mask says, if its log-odds are above zero. Returns [spans] which were cut.

    Of spans that overlap the likeliest wins, and one that would break a rule is ignored. A span that
    loses makes the gaps that it would have changed less certain.
    """
    check_gaps(gaps)
    cdef const int64_t[:, ::1] edges = spans
    cdef const float[::1] strengths = odds
    cdef const int8_t[::1] rules = gaps.rules
    cdef float[::1] scores = gaps.scores
    if not edges.shape[0] == masks.shape[0] == strengths.shape[0]:
        raise ValueError("spans, masks and odds must have one length")
    check_spans(spans, scores.shape[0])
    cdef const int64_t[::1] order = (-odds).argsort(kind="stable")
    cdef uint8_t[::1] taken = np.zeros(scores.shape[0], np.uint8)
    result = np.zeros(edges.shape[0], np.bool_)
    cdef uint8_t[::1] applied = result.view(np.uint8)
    cdef Py_ssize_t rank, k, at, start, end
    cdef bint allowed, cut
    cdef float size
    with nogil:
        for rank in range(order.shape[0]):
            k = order[rank]
            start, end, allowed = edges[k, 0], edges[k, 1], True
            for at in range(start, end + 1):
                cut = cuts_at(masks[k], at - start, end - start)
                if (rules[at] < 0 if cut else rules[at] >= ATOM_CUT) or (at < end and taken[at]):
                    allowed = False
            if not allowed:
                continue
            applied[k], size = strengths[k] > 0, max(fabsf(strengths[k]), NARROWEST_MARGIN)
            for at in range(start, end + 1):
                cut = cuts_at(masks[k], at - start, end - start)
                if cut != (scores[at] > 0):
                    if applied[k]:
                        scores[at] = size if cut else -size
                    elif size < fabsf(scores[at]):
                        scores[at] = -size if cut else size
                if at < end:
                    taken[at] = applied[k]
    return result

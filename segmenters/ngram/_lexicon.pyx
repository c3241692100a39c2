"""Finds the words that can start at a slot: one automaton for plain words and for patterns.

Folded text has no capital letters, so they serve as the wildcards that patterns.py lists.
"""

cimport cython

from segmenters._doors cimport check_gaps
from segmenters.ngram._trie cimport Nodes, child
from segmenters.text._rules cimport ATOM_CUT, DIGIT, HAN, LETTER

import numpy as np

from segmenters.errors import ModelFileError

cdef enum:
    LONGEST_ENTRY = 32
    LONGEST_NUMERAL = 16
    MOST_STEPS = 4096  # from one slot; a file with long chains of wildcards could ask for any number
    NUMERAL_COST = 20  # tenths of a nat, for each character that a wildcard takes

MAX_ENTRY_LENGTH = LONGEST_ENTRY
MAX_NUMERAL_LENGTH = LONGEST_NUMERAL


cdef inline Py_ssize_t unit_end(const int8_t* rules, Py_ssize_t at) noexcept nogil:
    """A unit is what the rules keep together: an atom, a grapheme cluster or a run of spaces."""
    at += 1
    while rules[at] < 0:
        at += 1
    return at


cdef uint8_t han_symbol(Py_UCS4 character) noexcept nogil:
    if character in "○零一二三四五六七八九两几":
        return c"O"
    return c"M" if character in "十百千万亿" else c"H"


cdef uint8_t atom_symbol(const uint32_t* chars, const uint8_t* kinds, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t i, digits = 0
    for i in range(length):
        if kinds[i] == LETTER:
            return c"L"
        digits += kinds[i] == DIGIT
    if chars[length - 1] == ord("%") or chars[length - 1] == ord("‰"):
        return c"P"
    if digits == length and length <= 2:
        return c"D"
    return c"Y" if digits == length == 4 else c"N"


def unit_symbols(gaps):
    """[slots] the wildcard of the unit that starts at each slot (M for 十百千万亿), or 0."""
    check_gaps(gaps)
    cdef const uint32_t[::1] chars = gaps.chars
    cdef const uint8_t[::1] kinds = gaps.kinds
    cdef const int8_t[::1] rules = gaps.rules
    result = np.zeros(chars.shape[0], np.uint8)
    cdef uint8_t[::1] symbols = result
    cdef Py_ssize_t at = 0, end
    with nogil:
        while at < chars.shape[0] - 1:
            end = unit_end(&rules[0], at)
            if kinds[at] == HAN and end == at + 1:
                symbols[at] = han_symbol(chars[at])
            elif kinds[at] == DIGIT or kinds[at] == LETTER:
                symbols[at] = atom_symbol(&chars[at], &kinds[at], end - at)
            at = end
    return result


cdef inline bint is_numeral(const Slots* slots, Py_ssize_t at) noexcept nogil:
    return slots.symbols[at] == c"O" or slots.symbols[at] == c"M"


cdef uint8_t numeral_symbol(const Slots* slots, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i
    if end - start <= 2:
        return c"O" if end - start == 1 else c"C"
    for i in range(start, end):
        if slots.symbols[i] == c"M":
            return c"C"
    return c"Z"


@cython.final
cdef class Matcher:
    def __init__(self, Trie trie not None, classes, costs):
        if not len(classes) == len(costs) == trie.size:
            raise ModelFileError("its lexicon's arrays differ in length")
        self.trie, self.classes, self.costs = trie, classes, costs
        self.class_count = max(int(classes.max()), UNKNOWN) + 1

    cdef void match(self, const Slots* slots, Py_ssize_t start, Candidates* found) noexcept nogil:
        """The unit at `start` is always among the candidates, so every text has a path."""
        cdef Py_ssize_t end = unit_end(slots.rules, start)
        cdef int k
        found.start, found.count, found.steps = start, 0, 0
        self.walk(slots, found, 0, start, 0, 0)
        for k in range(found.count):
            if found.words[k].end == end:
                return
        found.words[found.count] = Candidate(end, UNKNOWN, 0)
        found.count += 1

    cdef void walk(self, const Slots* slots, Candidates* found, uint32_t node, Py_ssize_t at, int cost,
                   int depth) noexcept nogil:
        cdef const Nodes* nodes = &self.trie.nodes
        cdef uint32_t following
        if found.steps == MOST_STEPS:
            return
        found.steps += 1
        if depth:
            if self.classes[node] != BOUNDARY and slots.rules[at] >= 0 and found.count < MOST_CANDIDATES - 1:
                found.words[found.count] = Candidate(at, self.classes[node], cost + self.costs[node])
                found.count += 1
            if slots.rules[at] >= ATOM_CUT or depth == LONGEST_ENTRY or node >= nodes.parents:
                return
        following = child(nodes, node, slots.chars[at])
        if following:
            self.walk(slots, found, following, at + 1, cost, depth + 1)
        if slots.symbols[at]:
            for following in range(nodes.first[node], nodes.first[node + 1]):
                if nodes.labels[following] > c"Z" or found.steps == MOST_STEPS:
                    break
                if nodes.labels[following] >= c"A":
                    self.walk_wildcard(slots, found, following, at, cost, depth + 1)

    cdef void walk_wildcard(self, const Slots* slots, Candidates* found, uint32_t node, Py_ssize_t at,
                            int cost, int depth) noexcept nogil:
        cdef uint32_t wildcard = self.trie.nodes.labels[node], stem = 0
        cdef Py_ssize_t end = at, back, last
        if wildcard == c"O" or wildcard == c"C" or wildcard == c"Z":
            while end - at <= LONGEST_NUMERAL and is_numeral(slots, end):
                end += 1
            if at < end <= at + LONGEST_NUMERAL:
                # The last of the run may open the next word: 五十万 千瓦.
                for last in range(max(at + 1, end - 1), end + 1):
                    if numeral_symbol(slots, at, last) == wildcard:
                        self.walk(slots, found, node, last, cost + NUMERAL_COST * (last - at), depth)
        elif wildcard == c"W":
            while slots.symbols[end] == c"H" and end - at < LONGEST_ENTRY:
                stem = child(&self.trie.nodes, stem, slots.chars[end])
                if stem == 0:
                    break
                end += 1
                if end - at > 1 and self.classes[stem] != BOUNDARY:
                    self.walk(slots, found, node, end, cost, depth)
        elif wildcard == c"R" or wildcard == c"T":
            back = at - (1 if wildcard == c"R" else 2)
            if back >= found.start and slots.chars[back] == slots.chars[at]:
                self.walk(slots, found, node, at + 1, cost, depth)
        elif wildcard == slots.symbols[at]:
            if wildcard != c"H" or at == found.start or slots.chars[at] != slots.chars[at - 1]:
                self.walk(slots, found, node, unit_end(slots.rules, at), cost, depth)

    def candidates(self, gaps, Py_ssize_t start):
        """(end, class, cost) of each word that can start at the slot `start`."""
        cdef const uint32_t[::1] chars = gaps.chars
        cdef const int8_t[::1] rules = gaps.rules
        cdef const uint8_t[::1] symbols = unit_symbols(gaps)
        if not 0 <= start < chars.shape[0] - 1:
            raise IndexError("no character has this slot")
        cdef Slots slots = Slots(&chars[0], &rules[0], &symbols[0])
        cdef Candidates found
        self.match(&slots, start, &found)
        return [(word.end, word.word_class, word.cost) for word in found.words[: found.count]]

"""Finds the known words inside words, and the gaps at which a word may start or end."""

cimport cython
from cpython.unicode cimport PyUnicode_GET_LENGTH
from libc.stdint cimport int8_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from segmenters.learning._entries cimport (
    ABSENT, LONGEST, SPLIT, Entries, kind_of, lengths_at, start_reading, stop_reading,
)
from segmenters.learning._table cimport extend
from segmenters.search._units cimport ENDS, STARTS, forms_runs, kind_of_char
from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._rules cimport (
    ATOM_JOIN, DIGIT, EMOJI, HAN, HARD_JOIN, LANES, SCRIPT, Text, find_rules, is_invisible,
)

from operator import itemgetter

import numpy as np

from segmenters.crf import trie
from segmenters.errors import WrongTypeError
from segmenters.text.characters import code_points, kinds as kinds_of
from segmenters.text.invisible import visible

cdef extern from "Python.h":
    uint32_t PyUnicode_READ_CHAR(object, Py_ssize_t)
    str PyUnicode_Substring(object, Py_ssize_t, Py_ssize_t)

cdef enum:
    LONGEST_KNOWN = 6  # of the lexicon's words that are given
    INNER_ROOM = 8  # characters of inner words for each of a word's own; nested entries could give thousands
    BY_MODEL = 0  # as in gaps.py

#: A gap that scores above this may be an edge. It was chosen on the -train corpora.
cdef float LEAST_EDGE = -6
WORD_STARTS, WORD_ENDS = STARTS, ENDS

cdef int GRADE_SHIFT = trie.GRADE_SHIFT, BASE_SHIFT = trie.BASE_SHIFT
cdef uint64_t FIELD = trie.FIELD


cdef inline bint may_cut(const Text* t, Py_ssize_t i) noexcept:
    """An entry is not found inside a Latin word, a number or a grapheme cluster."""
    return t.kinds[i] == SCRIPT if t.rules[i] == ATOM_JOIN else t.rules[i] != HARD_JOIN


cdef inline bint has_invisible(word) noexcept:
    cdef Py_ssize_t i
    for i in range(PyUnicode_GET_LENGTH(word)):
        if is_invisible(PyUnicode_READ_CHAR(word, i)):
            return True
    return False


cdef inline bint inside_number(const uint32_t* chars, Py_ssize_t i, Py_ssize_t length) noexcept:
    """Whether character i is a point or a comma between digits."""
    if not (0 < i < length - 1 and chars[i] in (ord("."), ord(","))):
        return False
    return kind_of_char(chars[i - 1]) == DIGIT and kind_of_char(chars[i + 1]) == DIGIT


cdef inline bint is_between_han(const Text* t, Py_ssize_t i) noexcept:
    return 0 < i < t.length and kind_of_char(t.chars[i - 1]) == HAN and kind_of_char(t.chars[i]) == HAN


cdef inline bint is_edge(Gaps gaps, Py_ssize_t i, Py_ssize_t length) noexcept:
    """Standards differ on 1998年 and iPhone15, so only between Han characters is the model asked."""
    cdef uint8_t before = kind_of_char(gaps.char_[i - 1]), after = kind_of_char(gaps.char_[i])
    if before == HAN and after == HAN:
        return gaps.score[i] > LEAST_EDGE
    if gaps.rule[i] == HARD_JOIN or (before == after and forms_runs(after)):
        return False
    return gaps.score[i] > 0 or not (inside_number(gaps.char_, i, length) or inside_number(gaps.char_, i - 1, length))


cdef inline int give(list found, word, Py_ssize_t start, Py_ssize_t end, bint with_offsets) except -1:
    found.append((word, start, end) if with_offsets else word)
    return 0


@cython.final
cdef class Searcher:
    """Walks the trie of a crf's `Layout`, which has checked that its arrays are in bounds."""

    cdef const uint16_t[::1] ids
    cdef const uint32_t[:, ::1] characters
    cdef const uint64_t[::1] cells
    cdef uint8_t[::1] is_fragment  # [cells]

    def __cinit__(self, layout, fragments=()):
        """A fragment is no word, unless the model's corpus has raised it above the lowest grade."""
        self.ids, self.characters, self.cells = layout.ids, layout.characters, layout.cells
        self.is_fragment = np.zeros(self.cells.shape[0], np.uint8)
        for fragment in fragments:
            self.mark_fragment(fragment)

    cdef int mark_fragment(self, str fragment) except -1:
        cdef Py_ssize_t i
        cdef uint64_t base = 0
        cdef uint16_t id_
        for i in range(len(fragment)):
            id_ = self.ids[min(<Py_ssize_t>PyUnicode_READ_CHAR(fragment, i), self.ids.shape[0] - 1)]
            if i == 0:
                base = self.characters[id_, 0]
            elif <uint16_t>self.cells[base + id_] != id_:
                break
            elif i < len(fragment) - 1:
                base = self.cells[base + id_] >> BASE_SHIFT & FIELD
            else:
                self.is_fragment[base + id_] = self.cells[base + id_] >> GRADE_SHIFT & 3 == 1
        return 0

    def words(self, words, Entries entries):
        return self.search(words, entries, 0, False)

    def offsets(self, words, Entries entries, Py_ssize_t start):
        return self.search(words, entries, start, True)

    def edges(self, batch, Entries entries):
        cdef Gaps gaps = gaps_of(batch)
        cdef Py_ssize_t i, start = 0, length = len(gaps.text_at(0))
        cdef bytearray found = bytearray(length + 1)
        cdef uint8_t* edges = found
        gaps.weigh(0)
        edges[0] = edges[length] = STARTS | ENDS
        for i in range(1, length):
            edges[i] = STARTS | ENDS if is_edge(gaps, i, length) else 0
        if entries is not None:
            start_reading(entries)
        for i in range(1, length + 1):
            if i == length or gaps.score[i] > 0:
                if i - start > 2:
                    self.mark_parts(gaps, start, i - start, entries, edges + start)
                start = i
        if entries is not None:
            stop_reading(entries)
        return bytes(found)

    cdef void mark_parts(
        self, Gaps gaps, Py_ssize_t at, Py_ssize_t length, Entries entries, uint8_t* edges
    ) noexcept:
        cdef Text word = Text(length, gaps.code + at, gaps.char_ + at, gaps.kind + at, gaps.rule + at)
        cdef uint8_t sizes[LONGEST]
        cdef uint64_t keys[LONGEST]
        cdef Py_ssize_t start
        cdef int k, count
        cdef bint inside_pair = False  # whether an inner word of two characters lies across `start`
        for start in range(length):
            # No lexicon has every name or term, so parts of the model's own long words count too. A part
            # never has just one of the word's characters, which is how strings cross two words.
            if gaps.stage[at + start] == BY_MODEL and is_between_han(&word, start):
                edges[start] |= ENDS * (start > 1)
                edges[start] |= STARTS * (start < length - 1 and (length == 3 or not inside_pair))
            count = self.inner_words(&word, start, entries, sizes, keys)
            inside_pair = count > 0 and sizes[0] == 2
            for k in range(count):
                edges[start] |= STARTS * is_between_han(&word, start)
                edges[start + sizes[k]] |= ENDS * is_between_han(&word, start + sizes[k])

    cdef list search(self, words, Entries entries, Py_ssize_t at, bint with_offsets):
        cdef list found = []
        cdef Py_ssize_t length
        if isinstance(words, str):
            raise WrongTypeError("expected a list of words, not one string; cut the text first")
        cdef list listed = words if type(words) is list else list(words)
        if entries is not None:
            start_reading(entries)
        try:
            for word in listed:
                if not isinstance(word, str):
                    raise WrongTypeError(f"a word must be a str, not {type(word).__name__}")
                length = PyUnicode_GET_LENGTH(word)
                if length <= 2:
                    give(found, word, at, at + length, with_offsets)
                elif has_invisible(word):
                    for row in self.seen_through(word, entries):
                        give(found, row[0], at + row[1], at + row[2], with_offsets)
                else:
                    self.open_up(word, entries, found, at, with_offsets)
                at += length
        finally:
            if entries is not None:
                stop_reading(entries)
        return found

    cdef list seen_through(self, word, Entries entries):
        """Adds the words of its visible characters, itself among them. Their spans cover the others too."""
        cdef list rows = [], seen = []
        self.open_up(word, entries, rows, 0, True)
        shown = visible(word)
        # Between emoji, and in scripts such as Arabic, these characters mean something.
        if not shown or {EMOJI, SCRIPT}.intersection(kinds_of(code_points(shown[0])).tolist()):
            return rows
        places = [i for i, char_ in enumerate(word) if not is_invisible(ord(char_))]
        if len(shown) > 2:
            self.open_up(shown, entries, seen, 0, True)
        rows += [(inner, places[start], places[end - 1] + 1) for inner, start, end in seen if inner != shown]
        rows.append((shown, 0, len(word)))
        return sorted(dict.fromkeys(rows), key=itemgetter(1, 2))

    cdef int open_up(self, word, Entries entries, list found, Py_ssize_t at, bint with_offsets) except -1:
        cdef Py_ssize_t i, start, length = PyUnicode_GET_LENGTH(word)
        cdef Py_ssize_t room = INNER_ROOM * length
        cdef uint32_t few[3 * (LONGEST + 1) + LANES]
        cdef uint8_t sizes[LONGEST]
        cdef uint64_t keys[LONGEST]
        cdef uint64_t last_keys[LONGEST + 1]
        cdef bint long_ = length > LONGEST
        cdef int k, size
        cdef uint32_t* codes = <uint32_t*>malloc(12 * (length + 1) + LANES) if long_ else &few[0]
        if codes == NULL:
            raise MemoryError
        cdef uint8_t* kinds = <uint8_t*>(codes + 2 * (length + 1))
        cdef Text text = Text(length, codes, codes + length + 1, kinds, <int8_t*>kinds + length + 1)
        try:
            for i in range(length):
                codes[i] = PyUnicode_READ_CHAR(word, i)
            find_rules(&text)
            if long_:
                memset(last_keys, 0, sizeof(last_keys))
            for start in range(length - 1):
                for k in range(self.inner_words(&text, start, entries, sizes, keys)):
                    size = sizes[k]
                    if long_:  # so that one character, repeated, does not give several words for each place
                        if last_keys[size] == keys[k]:
                            continue
                        last_keys[size] = keys[k]
                    if size > room:
                        break
                    room -= size
                    inner = PyUnicode_Substring(word, start, start + size)
                    give(found, inner, at + start, at + start + size, with_offsets)
                if start == 0:
                    give(found, word, at, at + length, with_offsets)
        finally:
            if long_:
                free(codes)
        return 0

    cdef inline uint16_t id_at(self, const Text* t, Py_ssize_t i) noexcept:
        return self.ids[min(<Py_ssize_t>t.chars[i], self.ids.shape[0] - 1)]

    cdef int inner_words(
        self, const Text* t, Py_ssize_t start, Entries entries, uint8_t* sizes, uint64_t* keys
    ) noexcept:
        """Lists the sizes and keys of those from `start`, the whole word aside, and counts them."""
        cdef uint64_t cell, place, key = extend(0, t.chars[start])
        cdef uint64_t base = self.characters[self.id_at(t, start), 0] if t.kinds[start] == HAN else 0
        cdef uint64_t lengths = 0 if entries is None else lengths_at(entries, t.chars + start)
        cdef int size, kind, count = 0
        cdef uint16_t id_
        cdef bint known
        for size in range(2, min(LONGEST, t.length - start - (start == 0)) + 1):
            if base == 0 and lengths >> min(size, 63) == 0:
                break
            key = extend(key, t.chars[start + size - 1])
            known = False
            if base:
                id_ = self.id_at(t, start + size - 1)
                place, base = base + id_, 0
                cell = self.cells[place]
                if <uint16_t>cell == id_ and t.kinds[start + size - 1] == HAN:
                    known = cell >> GRADE_SHIFT & 3 and not self.is_fragment[place]
                    base = cell >> BASE_SHIFT & FIELD if size < LONGEST_KNOWN else 0
            if lengths >> min(size, 63) & 1:
                kind = kind_of(entries, key, t.codes + start, size)
                if kind != ABSENT:
                    known = kind != SPLIT and (known or (may_cut(t, start) and may_cut(t, start + size)))
            if known:
                sizes[count], keys[count] = size, key
                count += 1
        return count

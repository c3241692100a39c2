"""Describes a span of slots by the characters and the words, as cut so far, in it and around it."""

cimport cython
from libc.math cimport fabsf, sqrtf
from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t
from libc.stdlib cimport free, malloc

from segmenters._doors cimport check_gaps
from segmenters.ngram._trie cimport Trie, child
from segmenters.text._rules cimport DIGIT, END, LETTER, PUNCTUATION

import numpy as np

from segmenters.ngram._spans import check_spans

# The columns of a description. Stored templates refer to them by number, so new ones go at the end.
cpdef enum Column:
    KIND  # what the module proposes for the span
    CONFIDENCE  # how sure the module is of it
    TEXT
    SHAPE  # its length and its cuts
    MARGIN  # of its least certain gap
    TAGS  # of all its words
    STEM  # the entry of the span without its last character
    PLACE  # how far its first and last words reach beyond it
    OPENER  # the first word of the clause before: 只有 ... 才 能
    CHAR_2, CHAR_1, FIRST_CHAR, PENULT_CHAR, LAST_CHAR, CHAR1, CHAR2
    WORD_2, WORD_1, FIRST_WORD, LAST_WORD, WORD1, WORD2
    ENTRY_1, FIRST_ENTRY, LAST_ENTRY, ENTRY1  # a word's length, tag and frequency band
    TAG_2, TAG_1, TAG1, TAG2
    USE_2, USE_1, USES, USE1, USE2  # how characters are used in names
    COUNT

cdef struct Word:
    Py_ssize_t start, end
    uint32_t spelling, opener  # hashes
    uint32_t tag, entry


cdef inline uint32_t mix(uint32_t state, uint32_t value) noexcept nogil:
    state = (state ^ value) * 0x9E3779B1U
    return state ^ state >> 15


@cython.final
cdef class Context:
    """The words of a batch as they are cut now. A text's last slot counts as a word, with the hash 0."""

    cdef object gaps
    cdef const uint32_t[::1] chars
    cdef const uint8_t[::1] kinds
    cdef const float[::1] scores
    cdef Trie lexicon
    cdef const uint16_t[::1] entries  # [nodes] tag << 4 | frequency band, or 0
    cdef const uint8_t[::1] name_uses  # [code point]
    cdef Word* words
    cdef uint32_t* word_at  # [slots] an index of `words`

    def __cinit__(self, gaps, Trie lexicon not None, entries not None, name_uses not None):
        check_gaps(gaps)
        self.gaps, self.chars, self.kinds, self.scores = gaps, gaps.chars, gaps.kinds, gaps.scores
        self.lexicon, self.entries, self.name_uses = lexicon, entries, name_uses
        if self.entries.shape[0] != lexicon.size:
            raise ValueError("entries must have one value for each node")
        self.words = <Word*>malloc((self.chars.shape[0] + 1) * sizeof(Word))
        self.word_at = <uint32_t*>malloc((self.chars.shape[0] + 1) * sizeof(uint32_t))
        if self.words == NULL or self.word_at == NULL:
            raise MemoryError
        with nogil:
            self.read_words()

    def __dealloc__(self):
        free(self.words)
        free(self.word_at)

    cdef inline uint32_t char_at(self, Py_ssize_t at) noexcept nogil:
        if at < 0 or self.kinds[at] == END:
            return 0
        return c"D" if self.kinds[at] == DIGIT else c"L" if self.kinds[at] == LETTER else self.chars[at] + 1

    cdef inline uint32_t name_use(self, uint32_t character) noexcept nogil:
        """Takes what `char_at` gives."""
        return self.name_uses[character - 1] if 0 < character <= self.name_uses.shape[0] else 0

    cdef inline uint32_t spelling(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
        cdef uint32_t state = 0
        cdef Py_ssize_t at
        for at in range(start, end):
            if at == start or self.kinds[at] != self.kinds[at - 1] or self.kinds[at] not in (DIGIT, LETTER):
                state = mix(state, self.char_at(at))
        return state

    cdef inline uint32_t entry(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
        cdef uint32_t node = 0
        cdef Py_ssize_t at
        for at in range(start, end):
            node = child(&self.lexicon.nodes, node, self.chars[at])
            if node == 0:
                break
        return self.entries[node]

    cdef void read_words(self) noexcept nogil:
        cdef Py_ssize_t start = 0, end, count = 1
        cdef uint32_t entry, opener = 0, last_opener = 0
        cdef Word* word
        self.words[0] = Word(0, 0, 0, 0, 0, 0)
        while start < self.chars.shape[0]:
            end = start + 1
            self.word_at[start] = count
            while self.kinds[start] != END and self.kinds[end] != END and self.scores[end] <= 0:
                self.word_at[end] = count
                end += 1
            word, entry = &self.words[count], self.entry(start, end)
            if self.kinds[start] == END:
                word[0] = Word(start, start, 0, 0, 0, 0)
                opener = last_opener = 0
            else:
                word[0] = Word(start, end, self.spelling(start, end), last_opener, 0, 0)
                word.tag = (entry >> 4) << 4 | self.kinds[start]
                word.entry = (word.tag << 4 | entry & 15) << 4 | min(end - start, 4)
                if self.kinds[start] == PUNCTUATION:
                    opener, last_opener = 0, opener or last_opener
                elif opener == 0:
                    opener = word.spelling
            start = end
            count += 1

    cdef void describe_span(self, Py_ssize_t start, Py_ssize_t end, uint32_t* row) noexcept nogil:
        cdef Word* first = &self.words[self.word_at[start]]
        cdef Word* last = &self.words[self.word_at[end - 1]]
        cdef Word* before = first - 1
        cdef Word* after = last + 1
        # Nothing is read beyond the text's own ends.
        cdef Word* second_before = before - 1 if before.end > before.start else before
        cdef Word* second_after = after + 1 if after.end > after.start else after
        cdef Py_ssize_t at
        cdef float margin = 100
        row[<int>SHAPE], row[<int>TAGS] = 1, 0
        for at in range(start, end + 1):
            row[<int>SHAPE] = row[<int>SHAPE] << 1 | (self.scores[at] > 0)
            margin = min(margin, fabsf(self.scores[at]))
        for at in range(last - first + 1):
            row[<int>TAGS] = mix(row[<int>TAGS], first[at].tag)
        row[<int>TEXT], row[<int>MARGIN] = self.spelling(start, end), <uint32_t>sqrtf(3 * margin)
        row[<int>STEM], row[<int>OPENER] = self.entry(start, end - 1), first.opener
        row[<int>PLACE] = min(start - first.start, 3) << 2 | min(last.end - end, 3)
        row[<int>CHAR_1], row[<int>CHAR1] = self.char_at(start - 1), self.char_at(end)
        row[<int>CHAR_2] = self.char_at(start - 2) if row[<int>CHAR_1] else 0
        row[<int>CHAR2] = self.char_at(end + 1) if row[<int>CHAR1] else 0
        row[<int>FIRST_CHAR], row[<int>LAST_CHAR] = self.char_at(start), self.char_at(end - 1)
        row[<int>PENULT_CHAR] = self.char_at(end - 2)
        for at in range(start, end):
            row[<int>USES] = mix(row[<int>USES], self.name_use(self.char_at(at)) + 1)
        row[<int>USE_2], row[<int>USE_1] = self.name_use(row[<int>CHAR_2]), self.name_use(row[<int>CHAR_1])
        row[<int>USE1], row[<int>USE2] = self.name_use(row[<int>CHAR1]), self.name_use(row[<int>CHAR2])
        row[<int>WORD_2], row[<int>TAG_2] = second_before.spelling, second_before.tag
        row[<int>WORD_1], row[<int>TAG_1], row[<int>ENTRY_1] = before.spelling, before.tag, before.entry
        row[<int>FIRST_WORD], row[<int>FIRST_ENTRY] = first.spelling, first.entry
        row[<int>LAST_WORD], row[<int>LAST_ENTRY] = last.spelling, last.entry
        row[<int>WORD1], row[<int>TAG1], row[<int>ENTRY1] = after.spelling, after.tag, after.entry
        row[<int>WORD2], row[<int>TAG2] = second_after.spelling, second_after.tag

    def describe(self, const int64_t[:, ::1] spans not None):
        """[spans, COUNT]; KIND and CONFIDENCE are left 0, and so is a row that has a text's last slot."""
        check_spans(spans, check_gaps(self.gaps) + 1)
        result = np.zeros((spans.shape[0], COUNT), np.uint32)
        cdef uint32_t[:, ::1] rows = result
        cdef Py_ssize_t k
        with nogil:
            for k in range(spans.shape[0]):
                if self.kinds[spans[k, 0]] != END and self.kinds[spans[k, 1] - 1] != END:
                    self.describe_span(spans[k, 0], spans[k, 1], &rows[k, 0])
        return result

    def describe_characters(self, Py_ssize_t start, Py_ssize_t count):
        """As `describe`, for up to `count` spans of one slot each from `start` on."""
        if not 0 <= start <= check_gaps(self.gaps):
            raise ValueError("the start is outside the texts")
        result = np.zeros((min(count, self.chars.shape[0] - start), COUNT), np.uint32)
        cdef uint32_t[:, ::1] rows = result
        cdef Py_ssize_t at
        with nogil:
            for at in range(start, start + rows.shape[0]):
                if self.kinds[at] != END:
                    self.describe_span(at, at + 1, &rows[at - start, 0])
        return result

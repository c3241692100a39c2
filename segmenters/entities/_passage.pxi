# Reads a text's words a passage at a time, and looks each up, alone and together with those after it.

from libc.stdint cimport int8_t, int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from segmenters.tagging._spelling cimport BLANK, HAN_WORD, MARKS, mixed, shape_of
from segmenters.tagging._table cimport Table, find, home_of, table_of
from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._rules cimport EMOJI, HAN, PUNCTUATION, SPACE, is_invisible

import numpy as np

cdef extern from "segmenters/tagging/_rows.h" nogil:
    enum: LANE
    void fetch_soon(const void* address)
    void add_row(int16_t* sums, const int8_t* row, int width)

cdef enum:
    MOST = 400  # characters of a passage, and so words
    LONGEST_RUN = 4  # of the words that are looked up together
    FILTER_BITS = 16  # for the place of a key's 64 bits in the filter
    FIELD_BITS = 6  # an entry of the lexicon is as lexicon.py describes it
    FIELDS = 5
    USAGE = 63
    NAME_USAGES = 4
    LISTS = 0x3FFFFFC0
    ESTABLISHED = 0x40000000
    FUNCTION_SHIFT = 31

cdef uint64_t BASE = 0x9E3779B97F4A7C15ULL
cdef uint64_t powers[MOST + 1]
for exponent in range(MOST + 1):
    powers[exponent] = powers[exponent - 1] * BASE if exponent else 1

cdef struct Lexicon:
    Table table
    const uint64_t* filter  # most runs of words are no entry, and this says so without a wait for memory

# Whitespace, emoji and the marks that end a sentence are edges, as a passage's ends are. Their shape is BLANK.
cdef struct Word:
    Py_ssize_t start, end  # slots
    const uint32_t* chars  # without invisible ones, and with 0 for every digit
    uint32_t length, shape
    uint32_t entries[LONGEST_RUN]  # [n] of the string that it and the n words after it spell
    uint32_t identity, class_
    uint16_t allowed  # a bit for each tag that it may have
    uint8_t tag

cdef struct Passage:
    int count
    uint32_t chars[MOST + 1]
    # [i] a polynomial of the characters before i. So a string has one key however it is cut.
    uint64_t sums[MOST + 1]
    Word padded[MOST + 1 + LONGEST_RUN]  # an edge, the words, and more edges

cdef uint32_t no_character = 0
cdef Word EDGE
EDGE.chars, EDGE.length, EDGE.shape, EDGE.allowed = &no_character, 1, BLANK, 1


cdef inline uint64_t key_from(uint64_t sum_) noexcept nogil:
    return mixed(sum_ ^ sum_ >> 32, 1)


cdef inline uint32_t plain(uint32_t code) noexcept nogil:
    return 48 if code - 48U < 10U else code


cdef inline uint64_t filter_bits(uint32_t key) noexcept nogil:
    return 1ULL << (key & 63) | 1ULL << (key >> 6 & 63)


cdef object filter_for(const uint32_t[:, ::1] slots):
    made = np.zeros(1 << FILTER_BITS, np.uint64)
    cdef uint64_t[::1] bits = made
    cdef Py_ssize_t at
    for at in range(slots.shape[0]):
        bits[slots[at, 0] >> 32 - FILTER_BITS] |= filter_bits(slots[at, 0])
    return made


cdef Lexicon lexicon_of(table, const uint64_t[::1] filter) except *:
    """Valid while both arrays live."""
    return Lexicon(table_of(table), &filter[0])


cdef inline bint is_edge(uint8_t kind, uint32_t code) noexcept nogil:
    return kind == SPACE or kind == EMOJI or code == 0x3002 or code == 33 or code == 63  # 。!?


cdef Py_ssize_t read_passage(Gaps gaps, Py_ssize_t at, Py_ssize_t last, Passage* passage) noexcept nogil:
    """Reads whole words from slot `at`, at most to `last`, and gives the slot at which it stopped."""
    cdef const uint32_t* chars = gaps.char_ + at
    cdef const uint8_t* kinds = gaps.kind + at
    cdef const float* scores = gaps.score + at
    cdef Word* word = passage.padded + 1
    # For each word's start: its slot, its place among the characters, and the others than Han before it.
    cdef uint16_t slots[MOST + 1]
    cdef uint16_t places[MOST + 1]
    cdef uint16_t others[MOST + 1]
    cdef int i, k, count = 0, place = 0, other = 0, size = min(last - at, MOST), edge = 0, pause = 0
    cdef bint hides = gaps.has_invisible, shown
    cdef uint64_t sum_ = 0
    slots[0] = places[0] = others[0] = passage.sums[0] = 0
    for i in range(size):  # with no branch that depends on a cut
        shown = not (hides and is_invisible(chars[i]))
        if shown:
            passage.chars[place] = plain(chars[i])
            passage.sums[place + 1] = sum_ = sum_ * BASE + passage.chars[place]
            place += 1
            other += kinds[i] != HAN
        slots[count + 1], places[count + 1], others[count + 1] = i + 1, place, other
        count += (scores[i + 1] > 0) | (at + i + 1 == last)
    for k in range(count):
        word.start, word.end = at + slots[k], at + slots[k + 1]
        word.chars, word.length, word.shape = passage.chars + places[k], places[k + 1] - places[k], HAN_WORD
        if others[k + 1] > others[k]:
            if is_edge(kinds[slots[k]], word.chars[0]):
                word.shape, edge = BLANK, word - passage.padded
            elif word.length == 1 and kinds[slots[k]] == PUNCTUATION:
                word.shape, pause = MARKS, word - passage.padded
            else:
                word.shape = shape_of(word.chars, word.length)
        word += word.length > 0
    passage.count, size = word - passage.padded - 1, slots[count]
    if at + size < last and passage.count:  # the rest is read with the next passage
        passage.count = edge or pause or passage.count
        size = passage.padded[passage.count].end - at
    passage.padded[0] = EDGE
    for k in range(LONGEST_RUN):
        passage.padded[passage.count + 1 + k] = EDGE
    at += max(size, 1)
    while at < last and gaps.score[at] <= 0:  # a word that is longer than a passage is no name
        at += 1
    return at


cdef void look_up(const Lexicon* lexicon, Passage* passage) noexcept nogil:
    cdef Word* word
    cdef uint64_t keys[MOST * LONGEST_RUN + 1]
    cdef uint32_t* answers[MOST * LONGEST_RUN + 1]
    cdef const uint64_t* first
    cdef uint64_t key, bits
    cdef int k, n, length, count = 0
    cdef bint goes_on
    for k in range(passage.count):
        word = passage.padded + 1 + k
        first, length, goes_on = passage.sums + (word.chars - passage.chars), 0, True
        for n in range(LONGEST_RUN):
            goes_on &= word[n].shape < MARKS
            length += word[n].length if goes_on or n == 0 else 0
            key = key_from(first[length] - first[0] * powers[length])
            bits = filter_bits(<uint32_t>key)
            word.entries[n], keys[count], answers[count] = 0, key, word.entries + n
            if n == 0:
                word.identity = <uint32_t>key
                count += 1
            else:
                count += goes_on & (lexicon.filter[<uint32_t>key >> 32 - FILTER_BITS] & bits == bits)
    for k in range(count):
        fetch_soon(lexicon.table.slots + 2 * home_of(&lexicon.table, keys[k]))
    for k in range(count):
        answers[k][0] = find(&lexicon.table, keys[k])

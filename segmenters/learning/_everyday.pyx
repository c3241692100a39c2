"""What ordinary Chinese is like, whichever model cuts: its everyday words, commonest strings and measures."""

from libc.stdint cimport uint16_t, uint32_t

from segmenters.learning._table cimport Table, extend, find, key_of, prefetch_memory
from segmenters.text._rules cimport DIGIT, HAN

from importlib.resources import files

from segmenters.text.common_words import common_words

cdef enum:
    LONGEST_EVERYDAY = 4
    BUCKET_BITS = 15
    BUCKETS = 1 << BUCKET_BITS

# [bucket, slot] 13 bits of a word's key, and its grade. A Table would be 16 times as large and miss the cache.
# A full bucket leaves out its rarest words, which the regression can bear.
cdef uint16_t everyday[BUCKETS][4]
cdef Table common = None, measures = None


cdef Table read_strings(str name):
    cdef Table table = Table(16)
    cdef uint64_t key
    cdef Py_UCS4 char_
    for string in files("segmenters.learning").joinpath(name).read_text("utf-8").split():
        key = 0
        for char_ in <str>string:
            key = extend(key, char_)
        table.edit(key)
    return table


cdef void enter_everyday(uint64_t key, int grade) noexcept:
    cdef uint16_t* slots = everyday[key >> 64 - BUCKET_BITS]
    cdef int k
    for k in range(4):
        if slots[k] == 0:
            slots[k] = key & 0xFFF8 | grade
            return


cdef int load_everyday() except -1:
    """Not at import, since most programs never learn."""
    global common, measures
    cdef uint64_t key = 0
    cdef Py_UCS4 char_
    cdef int grade
    if common is not None:
        return 0
    tables, by_count = (read_strings("measures.txt"), read_strings("common.txt")), common_words()
    if common is None:  # another thread may have come first; from here on this one keeps the GIL
        for count, words in by_count.items():
            grade = 1 + (count >= 128) + (count >= 1024) + (count >= 8192)
            for char_ in <str?>words + " ":
                if char_ != " ":
                    key = extend(key, char_)
                elif key:
                    enter_everyday(key, grade)
                    key = 0
        measures, common = tables
    return 0


cdef inline bint holds(Table strings, uint64_t key) noexcept nogil:
    return (<const uint64_t*>find(strings, key))[0] != 0


cdef bint is_common(uint64_t key) noexcept nogil:
    """Whether ordinary text is so full of the string that it takes two corrections to change its cuts."""
    return holds(common, key)


cdef bint is_measure(const Slots* text, int start, int end, int opening, int ending) noexcept nogil:
    """Whether the Chinese characters [opening, ending) of the word [start, end) go with any number."""
    cdef const uint32_t* chars = text.chars + opening
    if opening > start and text.kinds[opening - 1] == DIGIT:
        return ending - opening == 1 or holds(measures, key_of(extend(0, ord("0")), chars, ending - opening))
    if ending < end and text.kinds[ending] == DIGIT:
        return holds(measures, extend(key_of(0, chars, ending - opening), ord("0")))
    return False


cdef bint is_numbered_name(const Slots* text, int start, int end) noexcept nogil:
    """Whether the word has a number and is more than a date or a measure, as 7天酒店 is and 7天 is not."""
    cdef int i, opening = start
    cdef bint has_digit = False
    for i in range(start, end):
        has_digit |= text.kinds[i] == DIGIT
    if not has_digit:
        return False
    for i in range(start, end + 1):
        if i == end or text.kinds[i] != HAN:
            if opening < i and not is_measure(text, start, end, opening, i):
                return True
            opening = i + 1
    return False


cdef inline uint64_t everyday_key(const Window* window, Py_ssize_t start, Py_ssize_t length) noexcept nogil:
    """Of a string that is too long to be an everyday word, only enough is read to miss them all."""
    cdef uint64_t keys[LONGEST_EVERYDAY + 2]  # [length]
    cdef Py_ssize_t k
    keys[2] = window.bigram[start + 1]
    for k in range(2, LONGEST_EVERYDAY + 1):
        keys[k + 1] = extend(keys[k], window.char_[start + k])
    return keys[min(length, <Py_ssize_t>LONGEST_EVERYDAY + 1)]


cdef inline int grade_at(uint64_t key) noexcept nogil:
    cdef const uint16_t* slots = everyday[key >> 64 - BUCKET_BITS]
    cdef uint32_t k, lack = 7, best = <uint16_t>key | 7
    for k in range(4):
        lack = min(lack, slots[k] ^ best)  # a slot of another word differs by more than any grade
    return 7 - lack


cdef int grade_of(const Window* window, int start, int length) noexcept nogil:
    """0 for a single character too."""
    return grade_at(everyday_key(window, start, length)) if length > 1 else 0


cdef struct Part:  # of a word, on one side of a gap
    short gap, start, length, bit


cdef void grade_words(Window* window, const short* gaps, int count) noexcept nogil:
    """Looks up the string between the model's next cuts around each gap and, inside a word, its two parts."""
    cdef uint64_t keys[WINDOW]
    cdef Part parts[2 * WINDOW + 1]
    cdef Part part
    cdef Py_ssize_t k, i, before, after, found = 0
    for k in range(count):
        i = gaps[k]
        before, after = window.before[i], window.after[i]
        keys[k] = everyday_key(window, i - before, before + after)
        prefetch_memory(everyday[keys[k] >> 64 - BUCKET_BITS])
        parts[found] = Part(i, i - before, before, 2)
        found += (before > 1) & ~window.cut[i]
        parts[found] = Part(i, i, after, 1)
        found += (after > 1) & ~window.cut[i]
    for k in range(count):
        window.grade[gaps[k]], window.sides[gaps[k]] = grade_at(keys[k]), 0
    for k in range(found):
        part = parts[k]
        window.sides[part.gap] |= part.bit * (grade_at(everyday_key(window, part.start, part.length)) > 0)

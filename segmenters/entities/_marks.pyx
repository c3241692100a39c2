"""Notes what users have said of a text's words, so that names and coarse words respect it."""

from libc.stdint cimport uint8_t, uint64_t

from segmenters.learning._entries cimport (
    ABSENT, LONGEST, SPLIT, WORD, Entries, kind_of, lengths_at, start_reading, stop_reading,
)
from segmenters.learning._table cimport key_of
from segmenters.text._gaps cimport Gaps, gaps_of, word_of

from segmenters.entities.kinds import kind_number
from segmenters.text.invisible import visible


cdef uint8_t* marks_of(Gaps gaps, bytearray marks) except NULL:
    if marks is None or len(marks) != gaps.size:
        raise ValueError("the marks are not those of these texts")
    return <uint8_t*><char*>marks


def mark_joins(batch):
    """Call it before the later stages. Wherever they then cut, they have overruled the model: that is firm."""
    cdef Gaps gaps = gaps_of(batch)
    cdef bytearray made = bytearray(gaps.size)
    cdef uint8_t* marks = marks_of(gaps, made)
    cdef Py_ssize_t i
    for i in range(gaps.size):
        marks[i] = FIRM * (gaps.score[i] <= 0)
    return made


cdef inline int kind_at(Entries entries, Gaps gaps, Py_ssize_t at, Py_ssize_t length, uint64_t lengths) noexcept:
    if length > LONGEST or not lengths >> min(length, 63) & 1:
        return ABSENT
    return kind_of(entries, key_of(0, gaps.char_ + at, length), gaps.code + at, length)


cdef void mark_splits(Entries entries, Gaps gaps, Py_ssize_t start, Py_ssize_t last, uint8_t* marks) noexcept:
    """Makes the cuts firm inside a string to split that is made of whole words."""
    cdef uint64_t lengths = lengths_at(entries, gaps.char_ + start)
    cdef Py_ssize_t i, end
    for end in range(min(start + LONGEST, last) if lengths else 0, start + 1, -1):
        if gaps.score[end] > 0 and kind_at(entries, gaps, start, end - start, lengths) == SPLIT:
            for i in range(start + 1, end):
                marks[i] |= FIRM
            return


def mark_entries(batch, bytearray marked, dictionary):
    """Marks the words that are entries of `dictionary`. Their tags replace those that were marked before."""
    cdef Gaps gaps = gaps_of(batch)
    cdef Entries entries = <Entries?>dictionary
    cdef uint8_t* marks = marks_of(gaps, marked)
    cdef Py_ssize_t k, start, end, last
    cdef int kind
    cdef list asked = []
    if entries is None:
        raise TypeError("a Dictionary is due, not None")
    cdef bint has_tags = dictionary.has_tags
    start_reading(entries)
    try:
        for k in range(gaps.count):
            start, last = gaps.first[k], gaps.first[k + 1] - 1
            while start < last:
                end = start + 1
                while end < last and gaps.score[end] <= 0:
                    end += 1
                if entries.counts[<int>SPLIT]:
                    mark_splits(entries, gaps, start, last, marks)
                kind = kind_at(entries, gaps, start, end - start, lengths_at(entries, gaps.char_ + start))
                if kind != ABSENT and kind != SPLIT:
                    marks[start] |= FORCED if kind == WORD else HINTED
                if (kind != ABSENT and has_tags) or (kind == ABSENT and gaps.has_invisible):
                    asked.append((start, word_of(gaps.text_at(k), start - gaps.first[k], end - gaps.first[k])))
                start = end
    finally:
        stop_reading(entries)
    # A reader must not wait for a writer, so the dictionary's own methods are called only now.
    for start, word in asked:
        word = visible(word) if gaps.has_invisible and not marked[start] & (HINTED | FORCED) else word
        if gaps.has_invisible:
            marked[start] |= {"word": FORCED, "hint": HINTED}.get(dictionary.kind_of(word), 0)
        if tag := dictionary.tag_of(word):
            marked[start] = marked[start] & (FIRM | HINTED | FORCED) | (kind_number(tag) or NO_NAME) << OWN_KIND_SHIFT

"""A suffix array over folded characters, sorted to a fixed depth so that repetitive text costs no more."""

from libc.stdint cimport uint32_t, uint64_t

from segmenters.text.characters import TABLE

cdef enum:
    SORTED_DEPTH = 16
    NEWLINE = 10
    CODE_MASK = 0x1FFFFF

DEPTH = SORTED_DEPTH

cdef const uint32_t[::1] table = TABLE

cdef extern from "Python.h":
    str PyUnicode_FromKindAndData(int, const void*, Py_ssize_t)


cdef inline uint32_t folded(uint32_t code) noexcept nogil:
    return table[code] & CODE_MASK if code < 0x110000 else 0


cdef void sort_range(const uint32_t* text, uint32_t* suffixes, Py_ssize_t count, int depth,
                     uint64_t* random) noexcept nogil:
    """Multikey quicksort of suffixes whose first `depth` characters are equal. A line's end ends a suffix."""
    cdef Py_ssize_t below, above, i
    cdef uint32_t pivot, char
    while count > 1 and depth < SORTED_DEPTH:
        random[0] = random[0] * 6364136223846793005ULL + 1442695040888963407ULL
        pivot = folded(text[suffixes[(random[0] >> 32) % <uint64_t>count] + depth])
        below, above, i = 0, count, 0
        while i < above:
            char = folded(text[suffixes[i] + depth])
            if char < pivot:
                suffixes[i], suffixes[below] = suffixes[below], suffixes[i]
                below += 1
                i += 1
            elif char > pivot:
                above -= 1
                suffixes[i], suffixes[above] = suffixes[above], suffixes[i]
            else:
                i += 1
        sort_range(text, suffixes, below, depth, random)
        sort_range(text, suffixes + above, count - above, depth, random)
        if pivot == NEWLINE:
            return
        suffixes, count, depth = suffixes + below, above - below, depth + 1


def sort(const uint32_t[::1] text, uint32_t[::1] suffixes):
    """Sorts `suffixes`, which are offsets in `text`, in place."""
    cdef uint64_t random = 1
    cdef Py_ssize_t i
    if suffixes.shape[0] == 0:
        return
    for i in range(suffixes.shape[0]):
        if suffixes[i] >= text.shape[0]:
            raise ValueError("a suffix starts outside the text")
    if text[text.shape[0] - 1] != NEWLINE:
        raise ValueError("the text must end with a newline")
    with nogil:
        sort_range(&text[0], &suffixes[0], suffixes.shape[0], 0, &random)


cdef class Suffixes:
    cdef const uint32_t[::1] text  # [characters] lines, each ended by a newline
    cdef const uint32_t[::1] suffixes  # [suffixes] offsets in text, sorted

    def __init__(self, text, suffixes):
        self.text, self.suffixes = text, suffixes

    cdef inline uint32_t char_at(self, Py_ssize_t offset) noexcept nogil:
        return folded(self.text[offset]) if 0 <= offset < self.text.shape[0] else <uint32_t>NEWLINE

    cdef Py_ssize_t bisect(self, Py_ssize_t low, Py_ssize_t high, int depth, uint32_t char) noexcept nogil:
        cdef Py_ssize_t middle
        while low < high:
            middle = (low + high) // 2
            if self.char_at(<Py_ssize_t>self.suffixes[middle] + depth) < char:
                low = middle + 1
            else:
                high = middle
        return low

    def ranges(self, str phrase):
        """For each prefix of `phrase` that occurs, shortest first, the ranks (low, high) of its suffixes."""
        cdef Py_ssize_t low = 0, high = self.suffixes.shape[0]
        cdef int depth
        cdef uint32_t char
        found = []
        for depth in range(min(len(phrase), SORTED_DEPTH)):
            char = folded(<Py_UCS4>phrase[depth])
            low = self.bisect(low, high, depth, char)
            high = self.bisect(low, high, depth, char + 1)
            if low == high or char == NEWLINE:
                break
            found.append((low, high))
        return found

    def excerpts(self, const uint32_t[::1] query, offsets, int margin):
        """For each offset, the match of part of `query` there with `margin` characters of its line on each side.

        An excerpt is (text, highlights). An offset that an earlier excerpt's match covers gives none.
        """
        cdef Py_ssize_t offset, left, right, start, end, i, length
        cdef set shown = set()
        found = []
        for offset in offsets:
            if offset in shown or not 0 <= offset < self.text.shape[0]:
                continue
            left, right = offset, offset + self.match(query, offset, self.text.shape[0])
            start, end = left, right
            while left - start < margin and self.char_at(start - 1) != NEWLINE:
                start -= 1
            while end - right < margin and self.char_at(end) != NEWLINE:
                end += 1
            highlights = []
            i = start
            while i < end:
                length = self.match(query, i, end)
                if length > 1 or (length == 1 and i == offset):
                    highlights.append((i - start, i + length - start))
                    shown.update(range(i, i + length))
                    i += length
                else:
                    i += 1
            found.append((PyUnicode_FromKindAndData(4, &self.text[start], end - start), tuple(highlights)))
        return found

    cdef Py_ssize_t match(self, const uint32_t[::1] query, Py_ssize_t offset, Py_ssize_t end) noexcept nogil:
        """The length of the longest part of the folded `query` that stands at `offset`."""
        cdef Py_ssize_t i, length, longest = 0
        cdef uint32_t char = self.char_at(offset)
        for i in range(query.shape[0]):
            if query[i] == char:
                length = 1
                while (
                    i + length < query.shape[0]
                    and offset + length < end
                    and query[i + length] == self.char_at(offset + length) != NEWLINE
                ):
                    length += 1
                longest = max(longest, length)
        return longest

"""Finds the strings that a text repeats, and where the strings of a table occur."""

from libc.stdint cimport int64_t, uint8_t, uint32_t

import numpy as np

cdef enum:
    MOST = 8
    NEWLINE = 10
    BUCKET_BITS = 12

# The columns of a tally; `repeats.Repeats` explains them. MOST + 1 columns start at CUTS.
cdef enum:
    COUNT, WORD, COMMONEST, RIVAL, CUTS
cdef enum:
    COLUMNS = CUTS + MOST + 1

LONGEST = MOST

# Lines that each start and end with a newline, and the offsets of their characters in sorted order.
cdef struct Clauses:
    const uint32_t* text
    const float* cuts
    const uint32_t* suffixes
    Py_ssize_t count


cdef inline uint32_t bucket(uint32_t char) noexcept nogil:
    return <uint32_t>(char * 2654435761U) >> (32 - BUCKET_BITS)


cdef inline int shared_length(const uint32_t* first, const uint32_t* second, int most) noexcept nogil:
    cdef int length = 0
    while length < most and first[length] == second[length] != NEWLINE:
        length += 1
    return length


cdef Py_ssize_t rank_of(const Clauses* clauses, const uint32_t* word, int length, bint past) noexcept nogil:
    """The rank of the first suffix that starts with `word`, or of the first one past those."""
    cdef Py_ssize_t low = 0, high = clauses.count, middle
    cdef const uint32_t* suffix
    cdef int shared
    while low < high:
        middle = (low + high) // 2
        suffix = clauses.text + clauses.suffixes[middle]
        shared = shared_length(suffix, word, length)
        if past if shared == length else suffix[shared] < word[shared]:
            low = middle + 1
        else:
            high = middle
    return low


cdef inline Py_ssize_t count_of(const Clauses* clauses, const uint32_t* word, int length) noexcept nogil:
    return rank_of(clauses, word, length, True) - rank_of(clauses, word, length, False)


cdef uint32_t commonest_neighbour(
    const Clauses* clauses, Py_ssize_t low, Py_ssize_t high, int step, uint32_t* seen
) noexcept nogil:
    """How often the commonest character stands at `step`. `seen` is all zero, before and after."""
    cdef Py_ssize_t rank
    cdef uint32_t char, most = 0
    for rank in range(low, high):
        char = clauses.text[<Py_ssize_t>clauses.suffixes[rank] + step]
        if char != NEWLINE:
            seen[bucket(char)] += 1
            most = max(most, seen[bucket(char)])
    for rank in range(low, high):
        seen[bucket(clauses.text[<Py_ssize_t>clauses.suffixes[rank] + step])] = 0
    return most


cdef void describe(const Clauses* clauses, Py_ssize_t low, Py_ssize_t high, int length, float* row) noexcept nogil:
    cdef double sums[MOST + 1]
    cdef double words = 0
    cdef Py_ssize_t rank, at
    cdef float chance
    cdef int gap
    for gap in range(length + 1):
        sums[gap] = 0
    for rank in range(low, high):
        at = clauses.suffixes[rank]
        chance = min(clauses.cuts[at], clauses.cuts[at + length])
        for gap in range(1, length):
            chance = min(chance, 1 - clauses.cuts[at + gap])
        words += chance
        for gap in range(length + 1):
            sums[gap] += clauses.cuts[at + gap]
    for gap in range(length + 1):
        row[CUTS + gap] = sums[gap] / (high - low)
    row[COUNT], row[WORD] = high - low, words


cdef Py_ssize_t rival_of(const Clauses* clauses, const uint32_t* word, int length, Py_ssize_t count) noexcept nogil:
    """The greatest count of the rarer half. First halves get rarer and second ones commoner, so they cross."""
    cdef Py_ssize_t first, second, rival = count
    cdef int low = 1, high = length, gap
    while low < high:
        gap = (low + high) // 2
        first, second = count_of(clauses, word, gap), count_of(clauses, word + gap, length - gap)
        rival = max(rival, min(first, second))
        if first > second:
            low = gap + 1
        else:
            high = gap
    return rival


def tally(
    const uint32_t[::1] text, const float[::1] cuts, const uint32_t[::1] suffixes, float most_leaning, float least_edge
):
    """The offsets, lengths and tallies of the repeated strings of 2 to LONGEST characters.

    A string is left out if one character stands beside more than the share `most_leaning` of its occurrences,
    or if the mean probability of a cut at either of its edges is below `least_edge`.
    """
    cdef Py_ssize_t size = text.shape[0], count = suffixes.shape[0], low, high, found = 0
    if cuts.shape[0] != size or size == 0 or text[0] != NEWLINE or text[size - 1] != NEWLINE:
        raise ValueError("the text must start and end with a newline, and have one cut for each character")
    for low in range(count):
        if not 0 < suffixes[low] < size:
            raise ValueError("a suffix starts outside the text")
    cdef uint8_t[::1] shared = np.zeros(count + 1, np.uint8)  # characters in common with the suffix before
    cdef uint32_t[::1] seen = np.zeros(1 << BUCKET_BITS, np.uint32)
    # Strings with more than one right neighbour are the forks of a tree, which has fewer forks than leaves.
    # The system gives memory only to the rows that are written.
    places, tallies = np.zeros((count, 2), np.int64), np.zeros((count, COLUMNS), np.float32)
    cdef int64_t[:, ::1] place = places
    cdef float[:, ::1] rows = tallies
    cdef Clauses clauses = Clauses(&text[0], &cuts[0], NULL, count)
    if count:
        clauses.suffixes = &suffixes[0]
    cdef uint32_t commonest
    cdef int length
    with nogil:
        for low in range(1, count):
            shared[low] = shared_length(&text[suffixes[low - 1]], &text[suffixes[low]], MOST)
        for length in range(2, MOST + 1):
            high = 0
            while high < count and found < count:
                low, high = high, high + 1
                while shared[high] >= length:
                    high += 1
                if high - low == 1:
                    continue
                commonest = max(
                    commonest_neighbour(&clauses, low, high, -1, &seen[0]),
                    commonest_neighbour(&clauses, low, high, length, &seen[0]),
                )
                if commonest > most_leaning * (high - low):
                    continue
                describe(&clauses, low, high, length, &rows[found, 0])
                if min(rows[found, CUTS], rows[found, CUTS + length]) >= least_edge:
                    place[found, 0], place[found, 1], rows[found, COMMONEST] = suffixes[low], length, commonest
                    rows[found, RIVAL] = rival_of(&clauses, &text[suffixes[low]], length, high - low)
                    found += 1
    return places[:found, 0].copy(), places[:found, 1].copy(), tallies[:found].copy()


cdef inline Py_ssize_t bisect(
    const uint32_t[:, ::1] words, Py_ssize_t low, Py_ssize_t high, int depth, uint32_t char
) noexcept nogil:
    cdef Py_ssize_t middle
    while low < high:
        middle = (low + high) // 2
        if words[middle, depth] < char:
            low = middle + 1
        else:
            high = middle
    return low


def find(const uint32_t[::1] chars, const uint32_t[:, ::1] words):
    """[occurrences, 2] the start and the row of each occurrence. The rows are sorted and end in zeros."""
    if words.shape[1] != MOST + 1:
        raise ValueError(f"a word must have {MOST + 1} columns")
    cdef Py_ssize_t start = 0, low, high, found, size = chars.shape[0]
    cdef int64_t[:, ::1] pairs
    cdef int depth
    blocks = []
    while start < size or not blocks:
        pairs = block = np.empty((min(size, 1 << 16) + MOST + 1, 2), np.int64)
        found = 0
        with nogil:
            while start < size and found + MOST < pairs.shape[0]:
                low, high = 0, words.shape[0]
                for depth in range(min(<Py_ssize_t>MOST, size - start)):
                    low = bisect(words, low, high, depth, chars[start + depth])
                    if low == high or words[low, depth] != chars[start + depth] or chars[start + depth] == 0:
                        break
                    high = bisect(words, low, high, depth, chars[start + depth] + 1)
                    if words[low, depth + 1] == 0:
                        pairs[found, 0], pairs[found, 1] = start, low
                        found += 1
                start += 1
        blocks.append(block[:found])
    return np.concatenate(blocks)

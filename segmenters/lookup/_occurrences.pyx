"""Tallies how each substring of a query is used in snippets."""

from libc.math cimport log
from libc.stdint cimport int32_t, uint8_t, uint32_t

from segmenters.text._rules cimport HAN

import numpy as np

# The columns of a tally; `evidence.Tally` explains them.
cdef enum:
    COUNT, WORD, BEST_WORD, JOINED, LEFT
cdef enum:
    CUT, VARIETY, ENTROPY, COMMONEST, STOPS, PER_SIDE
cdef enum:
    RIGHT = LEFT + PER_SIDE
    COLUMNS = RIGHT + PER_SIDE
    BUCKET_BITS = 12


cdef inline uint32_t bucket(uint32_t char) noexcept nogil:
    return <uint32_t>(char * 2654435761U) >> (32 - BUCKET_BITS)


cdef void tally_side(
    const uint32_t[::1] chars, const uint8_t[::1] kinds, const int32_t* places, int count, int step,
    int32_t* seen, float* side,
) noexcept nogil:
    """Describes the neighbours at `step` from each place. `seen` is all zero, before and after.

    A neighbour that is not a Han character says that a word ends there, so each counts as a new one.
    """
    cdef int k, at, times
    for k in range(count):
        at = places[k] + step
        if at >= 0 and kinds[at] == HAN:
            seen[bucket(chars[at])] += 1
    for k in range(count):
        at = places[k] + step
        if at >= 0 and kinds[at] == HAN:
            times = seen[bucket(chars[at])]
            seen[bucket(chars[at])] = 0
            side[COMMONEST] = max(side[COMMONEST], times)
        else:
            times = 1
            side[STOPS] += 1
        if times:
            side[VARIETY] += 1
            side[ENTROPY] += times * log(<double>count / times) / count


def tally(const uint32_t[::1] query, const uint32_t[::1] chars, const uint8_t[::1] kinds, const float[::1] cuts):
    """[start, end, column] for the folded `query`, from the slots of snippets and their cut probabilities."""
    cdef int size = query.shape[0], slots = chars.shape[0]
    if not slots == kinds.shape[0] == cuts.shape[0]:
        raise ValueError("chars, kinds and cuts must have one length")
    result = np.zeros((size + 1, size + 1, COLUMNS), np.float32)
    cdef float[:, :, ::1] table = result
    cdef int32_t[::1] places = np.empty(slots + 1, np.int32)  # where query[start:end] starts
    cdef float[::1] joined = np.empty(slots + 1, np.float32)  # the weakest join inside it at each place
    cdef int32_t[::1] seen = np.zeros(1 << BUCKET_BITS, np.int32)
    cdef int start, end, k, count, kept, at, last
    cdef float word
    cdef float* row
    with nogil:
        for start in range(size):
            count = slots
            for end in range(start + 1, size + 1):
                row = &table[start, end, 0]
                kept = 0
                for k in range(count):
                    at = k if end == start + 1 else places[k]
                    last = at + end - start - 1
                    if last + 1 >= slots or chars[last] != query[end - 1] or kinds[last] == 0:
                        continue
                    places[kept] = at
                    joined[kept] = 1 if last == at else min(joined[k], 1 - cuts[last])
                    word = min(joined[kept], cuts[at], cuts[last + 1])
                    row[WORD] += word
                    row[BEST_WORD] = max(row[BEST_WORD], word)
                    row[JOINED] += joined[kept]
                    row[LEFT + CUT] += cuts[at]
                    row[RIGHT + CUT] += cuts[last + 1]
                    kept += 1
                count = kept
                row[COUNT] = count
                tally_side(chars, kinds, &places[0], count, -1, &seen[0], row + LEFT)
                tally_side(chars, kinds, &places[0], count, end - start, &seen[0], row + RIGHT)
    return result

"""Finds the spans that could be new words."""

from libc.stdint cimport int64_t, uint8_t, uint32_t

from segmenters._doors cimport check_gaps
from segmenters.text._rules cimport HAN

import numpy as np

cpdef enum Use:
    NONE, STEM, SUFFIX  # a suffix can be part of a stem too

cdef enum:
    MOST_STEM_WORDS = 3
    LONGEST = 6


def find_stems(gaps, const uint8_t[::1] uses not None):
    """[spans, 2] each suffix that stands alone, with one, two and three of the words before it.

    uses [code point] is the Use of a word of that one character; its last entry serves all higher ones.
    """
    check_gaps(gaps)
    if uses.shape[0] == 0:
        raise ValueError("uses needs at least one entry")
    cdef const uint32_t[::1] chars = gaps.chars
    cdef const uint8_t[::1] kinds = gaps.kinds
    cdef const float[::1] scores = gaps.scores
    result = np.empty((MOST_STEM_WORDS * chars.shape[0], 2), np.int64)
    cdef int64_t[:, ::1] spans = result
    cdef Py_ssize_t stems[MOST_STEM_WORDS]  # where the last words start, the nearest first
    cdef Py_ssize_t start = 0, end, k, usable = 0, count = 0
    cdef uint8_t use
    with nogil:
        for end in range(1, chars.shape[0]):
            if scores[end] <= 0:
                continue
            use = uses[min(chars[start], uses.shape[0] - 1)] if end == start + 1 else <uint8_t>STEM
            for k in range(usable if use == SUFFIX else 0):
                if end - stems[k] <= LONGEST:
                    spans[count, 0], spans[count, 1] = stems[k], end
                    count += 1
            usable = min(usable + 1, MOST_STEM_WORDS) if use != NONE and kinds[start] == HAN else 0
            for k in range(usable - 1, 0, -1):
                stems[k] = stems[k - 1]
            stems[0], start = start, end
    return result[:count]

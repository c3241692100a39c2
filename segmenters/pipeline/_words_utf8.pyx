"""Writes words in UTF-8 straight from the cuts: as the buffers of an Arrow column, or as lines of text."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport INT32_MAX, int32_t, uint8_t, uint32_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from segmenters.text._gaps cimport Gaps, gaps_of

import numpy as np

from segmenters.errors import InputError

cdef extern from "Python.h":
    bint Py_UNICODE_ISSPACE(Py_UCS4) nogil

cdef enum:
    MOST_BYTES = 4  # of a character


cdef inline uint8_t* encode(uint8_t* out, uint32_t code) noexcept nogil:
    if 0x800 <= code < 0x10000:
        out[0], out[1], out[2] = 0xE0 | code >> 12, 0x80 | code >> 6 & 0x3F, 0x80 | code & 0x3F
        return out + 3
    if code < 0x80:
        out[0] = code
        return out + 1
    if code < 0x800:
        out[0], out[1] = 0xC0 | code >> 6, 0x80 | code & 0x3F
        return out + 2
    out[0], out[1] = 0xF0 | code >> 18, 0x80 | code >> 12 & 0x3F
    out[2], out[3] = 0x80 | code >> 6 & 0x3F, 0x80 | code & 0x3F
    return out + 4


def word_buffers(gaps):
    cdef Gaps batch = gaps_of(gaps)
    if MOST_BYTES * batch.size >= INT32_MAX:
        raise InputError(f"a text of {batch.size:,} characters is too long for an Arrow list of strings")
    rows, offsets = np.empty(batch.count + 1, np.int32), np.empty(batch.size + 1, np.int32)
    data = np.empty(MOST_BYTES * batch.size + 1, np.uint8)
    cdef int32_t[::1] first_word = rows, offset = offsets
    cdef uint8_t[::1] written = data
    cdef uint8_t* start = &written[0]
    cdef uint8_t* out = start
    cdef int32_t* ends = &offset[0]
    cdef const uint32_t* codes = batch.code
    cdef const float* scores = batch.score
    cdef Py_ssize_t i, k, last, words = 0
    with nogil:
        first_word[0] = ends[0] = 0
        for k in range(batch.count):
            last = batch.first[k + 1] - 1
            for i in range(batch.first[k], last):
                out = encode(out, codes[i])
                # Always written and only sometimes kept, since no processor can predict a cut.
                ends[words + 1] = out - start
                words += (scores[i + 1] > 0) | (i + 1 == last)
            first_word[k + 1] = words
    offsets.resize(words + 1, refcheck=False)
    data.resize(out - start, refcheck=False)
    return rows, offsets, data


cdef inline uint8_t* put(uint8_t* out, const uint8_t* separator, Py_ssize_t size, bint wanted) noexcept nogil:
    """Always written and only sometimes kept, as above."""
    if size == 1:
        out[0] = separator[0]
    else:
        memcpy(out, separator, size)
    return out + size * wanted


cdef uint8_t* join(
    uint8_t* out, const uint32_t* codes, const float* scores, Py_ssize_t length, const uint8_t* separator,
    Py_ssize_t size,
) noexcept nogil:
    cdef Py_ssize_t end, i = 0
    cdef bint begun = False, cut
    while i < length:
        cut = (scores[i] > 0) | (i == 0)
        if codes[i] <= 0x3000 and Py_UNICODE_ISSPACE(codes[i]) and cut:
            end = i + 1
            while end < length and scores[end] <= 0 and Py_UNICODE_ISSPACE(codes[end]):
                end += 1
            if end == length or scores[end] > 0:
                i = end
                continue
        out = encode(put(out, separator, size, cut & begun), codes[i])
        begun = True
        i += 1
    return out


def joined_lines(gaps, bytes separator not None):
    cdef Gaps batch = gaps_of(gaps)
    cdef Py_ssize_t k, at, size = len(separator)
    cdef const uint8_t* between = separator
    cdef uint8_t* start = <uint8_t*>malloc((MOST_BYTES + size) * batch.size + 1)
    cdef uint8_t* out = start
    if start == NULL:
        raise MemoryError
    try:
        for k in range(batch.count):
            at = batch.first[k]
            out = join(out, batch.code + at, batch.score + at, batch.first[k + 1] - at - 1, between, size)
            out[0] = ord("\n")
            out += 1
        return PyBytes_FromStringAndSize(<char*>start, out - start)
    finally:
        free(start)

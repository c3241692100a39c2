"""Writes words in UTF-8 straight from the cuts: as the buffers of an Arrow column, or as lines of text."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport INT32_MAX, int32_t, uint8_t, uint32_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from segmenters._wide cimport wide_void
from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._rules cimport LANES

import numpy as np

from segmenters.errors import InputError

cdef extern from "Python.h":
    bint Py_UNICODE_ISSPACE(Py_UCS4) nogil

cdef enum:
    MOST_BYTES = 4  # of a character


cdef inline uint32_t utf8_size(int32_t code) noexcept nogil:
    return 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000)


cdef inline uint32_t utf8_bytes(int32_t code) noexcept nogil:
    """The first is the lowest."""
    cdef uint32_t four = code >> 18 | code >> 4 & 0x3F00 | code << 10 & 0x3F0000 | (code & 0x3F) << 24
    cdef uint32_t one = code, two = four >> 16 | 0x80C0, three = four >> 8 | 0x8080E0
    four |= 0x808080F0U
    return one if code < 0x80 else two if code < 0x800 else three if code < 0x10000 else four


cdef inline uint8_t* encode(uint8_t* out, uint32_t code) noexcept nogil:
    cdef uint32_t encoded
    if 0x800 <= code < 0x10000:  # the same, but here the compiler drops the other three sizes
        encoded = utf8_bytes(code)
        memcpy(out, &encoded, MOST_BYTES)
        return out + 3
    encoded = utf8_bytes(code)
    memcpy(out, &encoded, MOST_BYTES)
    return out + utf8_size(code)


cdef wide_void write_words(Gaps batch, uint8_t* data, int32_t* ends, int32_t* first_word) noexcept nogil:
    cdef uint32_t encoded[LANES]
    cdef uint32_t sizes[LANES]
    cdef uint32_t cuts[LANES]
    cdef const uint32_t* codes
    cdef const float* scores
    cdef Py_ssize_t i, k, left, words = 0
    cdef size_t size = 0
    first_word[0] = ends[0] = 0
    for k in range(batch.count):
        left = batch.first[k + 1] - 1 - batch.first[k]
        codes, scores = batch.code + batch.first[k], batch.score + batch.first[k] + 1
        while left > 0:
            for i in range(LANES):
                encoded[i], sizes[i], cuts[i] = utf8_bytes(codes[i]), utf8_size(codes[i]), scores[i] > 0
            if left <= LANES:
                cuts[left - 1] = True
            for i in range(min(left, <Py_ssize_t>LANES)):
                memcpy(data + size, &encoded[i], MOST_BYTES)
                size += sizes[i]
                ends[words + 1] = size  # always written and only sometimes kept, since no processor can predict a cut
                words += cuts[i]
            codes, scores, left = codes + LANES, scores + LANES, left - LANES
        first_word[k + 1] = words


def word_buffers(gaps):
    cdef Gaps batch = gaps_of(gaps)
    if MOST_BYTES * batch.size >= INT32_MAX:
        raise InputError(f"a text of {batch.size:,} characters is too long for an Arrow list of strings")
    rows, offsets = np.empty(batch.count + 1, np.int32), np.empty(batch.size + 1, np.int32)
    data = np.empty(MOST_BYTES * batch.size + 1, np.uint8)
    cdef int32_t[::1] first_word = rows, offset = offsets
    cdef uint8_t[::1] written = data
    with nogil:
        write_words(batch, &written[0], &offset[0], &first_word[0])
    data.resize(offset[first_word[batch.count]], refcheck=False)
    offsets.resize(first_word[batch.count] + 1, refcheck=False)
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
        with nogil:
            for k in range(batch.count):
                at = batch.first[k]
                out = join(out, batch.code + at, batch.score + at, batch.first[k + 1] - at - 1, between, size)
                out[0] = ord("\n")
                out += 1
        return PyBytes_FromStringAndSize(<char*>start, out - start)
    finally:
        free(start)

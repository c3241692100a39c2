"""Writes words as JSON straight from the cuts. Making a string for each would cost as much as cutting."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from segmenters.text._gaps cimport Gaps, gaps_of

import json

include "_characters.pxi"

cdef enum:
    MOST_BYTES = 3 + CHARACTER_BYTES  # for one character and the `","` before it


cdef char* write_words(char* out, const uint32_t* codes, const float* scores, Py_ssize_t length) except NULL:
    cdef Py_ssize_t i
    memcpy(out, b'["', 2)
    out += 2
    for i in range(length):
        # Always written and only sometimes kept, since no processor can predict a cut.
        memcpy(out, b'","', 3)
        out += 3 * ((scores[i] > 0) & (i > 0))
        out = character(out, codes[i])
    memcpy(out, b'"]', 2)
    return out + 2


def word_arrays(gaps):
    cdef Gaps batch = gaps_of(gaps)
    cdef Py_ssize_t k, at, length, longest = 0
    cdef list arrays = []
    cdef char* end
    for k in range(batch.count):
        longest = max(longest, batch.first[k + 1] - batch.first[k])
    cdef char* buffer = <char*>PyMem_Malloc(MOST_BYTES * (longest + 1))
    if buffer == NULL:
        raise MemoryError
    try:
        for k in range(batch.count):
            at = batch.first[k]
            length = batch.first[k + 1] - at - 1
            end = write_words(buffer, batch.code + at, batch.score + at, length)
            arrays.append(PyBytes_FromStringAndSize(buffer, end - buffer) if length else b"[]")
        return arrays
    finally:
        PyMem_Free(buffer)

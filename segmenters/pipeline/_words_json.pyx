"""Writes words as JSON straight from the cuts. Making a string for each would cost as much as cutting."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from segmenters.text._gaps cimport Gaps, gaps_of

import json

cdef enum:
    MOST_BYTES = 9  # for one character: the `","` before it, and an escape such as \u001f

cdef list ESCAPES = [json.dumps(chr(code), ensure_ascii=False)[1:-1].encode() for code in range(0x80)]


cdef char* unusual(char* out, uint32_t code) except NULL:
    cdef bytes written = ESCAPES[code] if code < 0x80 else chr(code).encode("utf-8", "backslashreplace")
    memcpy(out, <char*>written, len(written))
    return out + len(written)


cdef char* write_words(char* out, const uint32_t* codes, const float* scores, Py_ssize_t length) except NULL:
    cdef Py_ssize_t i
    cdef uint32_t code
    memcpy(out, b'["', 2)
    out += 2
    for i in range(length):
        # Always written and only sometimes kept, since no processor can predict a cut.
        memcpy(out, b'","', 3)
        out += 3 * ((scores[i] > 0) & (i > 0))
        code = codes[i]
        if 0x800 <= code < 0xD800 or 0xE000 <= code < 0x10000:
            out[0], out[1], out[2] = 0xE0 | code >> 12, 0x80 | code >> 6 & 0x3F, 0x80 | code & 0x3F
            out += 3
        elif 0x20 <= code < 0x80 and code != ord('"') and code != ord("\\"):
            out[0] = code
            out += 1
        else:
            out = unusual(out, code)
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

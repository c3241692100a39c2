"""Writes tokens as JSON. A dict for each would take several times as long, and far more memory."""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.math cimport rint
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, strlen

from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._tokens cimport Word, word_at

import json

from segmenters.text.tokens import STAGE_NAMES, TYPES

include "_characters.pxi"

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    unsigned PyUnicode_READ(int kind, void* data, Py_ssize_t index)

cdef enum:
    FIELD_BYTES = 200  # of a token's names, numbers and punctuation


cdef inline char* plain(char* out, const char* text) noexcept:
    memcpy(out, text, strlen(text))
    return out + strlen(text)


cdef inline char* number(char* out, size_t value) noexcept:
    cdef char digits[24]
    cdef int count = 0
    while value or not count:
        digits[count] = ord("0") + value % 10
        value //= 10
        count += 1
    for count in range(count - 1, -1, -1):
        out[0] = digits[count]
        out += 1
    return out


cdef inline char* probability(char* out, double value) noexcept:
    """To four places."""
    cdef int units = <int>rint(value * 10_000) if 0 <= value <= 1 else 0
    cdef char* end = number(out + 1, 10_000 + units % 10_000)
    out[0], out[1] = ord("0") + units // 10_000, ord(".")
    while end > out + 3 and end[-1] == ord("0"):
        end -= 1
    return end


cdef inline char* string(char* out, str text) except NULL:
    cdef int width = PyUnicode_KIND(text)
    cdef void* data = PyUnicode_DATA(text)
    cdef Py_ssize_t i
    for i in range(len(text)):
        out = character(out, PyUnicode_READ(width, data, i))
    return out


cdef inline Py_ssize_t length_of(text) except -1:
    if not isinstance(text, str):
        raise TypeError(f"a token's text, type, stage and tag are strings, not {type(text).__name__}")
    return len(<str>text)


@cython.final
cdef class Writer:
    cdef char* buffer
    cdef Py_ssize_t size, room, count, expected
    cdef list tags
    cdef object starts, ends

    def __cinit__(self, Py_ssize_t expected, list tags, starts, ends):
        self.expected, self.tags, self.starts, self.ends = expected, tags, starts, ends

    def __dealloc__(self):
        PyMem_Free(self.buffer)

    @cython.boundscheck(True)
    cdef int add(self, text, Py_ssize_t start, Py_ssize_t end, kind, double confidence, stage) except -1:
        tag = "" if self.tags is None else self.tags[self.count]
        cdef Py_ssize_t characters = length_of(text) + length_of(kind) + length_of(stage) + length_of(tag)
        cdef Py_ssize_t needed = self.size + FIELD_BYTES + CHARACTER_BYTES * characters
        cdef char* out
        if needed > self.room:
            needed = max(needed + needed // 4, 110 * self.expected)
            out = <char*>PyMem_Realloc(self.buffer, needed)
            if out == NULL:
                raise MemoryError
            self.buffer, self.room = out, needed
        if self.starts is not None:
            start, end = self.starts[start], self.ends[end]
        out = string(plain(self.buffer + self.size, ',{"text":"'), <str>text)
        out = number(plain(out, '","start":'), start)
        out = number(plain(out, ',"end":'), end)
        out = string(plain(out, ',"type":"'), <str>kind)
        out = probability(plain(out, '","confidence":'), confidence)
        out = string(plain(out, ',"stage":"'), <str>stage)
        if self.tags is not None:
            out = string(plain(out, '","tag":"'), <str>tag)
        self.size = plain(out, '"}') - self.buffer
        self.count += 1
        return 0

    cdef bytes array(self):
        if self.size == 0:
            return b"[]"
        self.buffer[0], self.buffer[self.size] = ord("["), ord("]")
        return PyBytes_FromStringAndSize(self.buffer, self.size + 1)


def of_tokens(list tokens not None, list tags, starts, ends):
    cdef Writer writer = Writer(len(tokens), tags, starts, ends)
    for text, start, end, kind, confidence, stage in tokens:
        writer.add(text, start, end, kind, confidence, stage)
    return writer.array()


@cython.boundscheck(True)
def of_cuts(batch, Py_ssize_t index, list words not None, const double[::1] confidences not None, list tags,
            starts, ends):
    cdef Gaps gaps = gaps_of(batch)
    cdef Py_ssize_t k = 0, start = 0, length = len(gaps.text_at(index))
    cdef Writer writer = Writer(len(words), tags, starts, ends)
    cdef tuple stage_names = STAGE_NAMES
    cdef Word word
    types = TYPES
    while start < length:
        word, text = word_at(gaps, index, start), words[k]
        kind = "word" if word.is_plain else types[text]
        writer.add(text, start, word.end, kind, confidences[k], stage_names[word.stage])
        start, k = word.end, k + 1
    return writer.array()

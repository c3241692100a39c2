"""From Python strings to slots, and from cuts back to strings."""

from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF
from libc.stdint cimport int8_t, int64_t, uint16_t
from libc.stdlib cimport abs

from segmenters.text._rules cimport ATOM_CUT, Text, find_rules

import numpy as np

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    str PyUnicode_New(Py_ssize_t, Py_UCS4)
    str PyUnicode_Substring(object, Py_ssize_t, Py_ssize_t)

# Nearly half of all words are one character: each is made once, and kept.
cdef PyObject* single_characters[0x10000]


cdef void copy_codes(str text, uint32_t* codes) noexcept:
    cdef Py_ssize_t i, length = len(text)
    cdef int width = PyUnicode_KIND(text)
    cdef void* data = PyUnicode_DATA(text)
    if width == 2:
        for i in range(length):
            codes[i] = (<uint16_t*>data)[i]
    elif width == 1:
        for i in range(length):
            codes[i] = (<uint8_t*>data)[i]
    else:
        for i in range(length):
            codes[i] = (<uint32_t*>data)[i]


cdef inline str word_of(str text, const uint16_t* units, Py_ssize_t start, Py_ssize_t end):
    cdef str word
    cdef uint16_t* target
    cdef Py_ssize_t i
    # A string must be stored in the narrowest width that fits, so only sure cases are built here.
    if units == NULL or units[start] < 256:
        return PyUnicode_Substring(text, start, end)
    if end - start == 1 and single_characters[units[start]] != NULL:
        return <str>single_characters[units[start]]
    word = PyUnicode_New(end - start, 0xFFFF)
    target = <uint16_t*>PyUnicode_DATA(word)
    for i in range(start, end):
        target[i - start] = units[i]
    if end - start == 1:
        Py_INCREF(word)
        single_characters[units[start]] = <PyObject*>word
    return word


cdef list words_at(str text, const uint8_t* cuts):
    """`cuts` holds 0 or 1 for each slot; the text's two ends count as cut."""
    cdef Py_ssize_t i, count = 1, start = 0, length = len(text)
    cdef const uint16_t* units = <uint16_t*>PyUnicode_DATA(text) if PyUnicode_KIND(text) == 2 else NULL
    cdef Py_ssize_t few_ends[256]
    if length == 0:
        return []
    for i in range(1, length):
        count += cuts[i]
    cdef list words = PyList_New(count)
    cdef Py_ssize_t done = 0, first = 1, found, k
    while done < count:
        # Collecting the ends first leaves no branch that depends on a cut.
        found = 0
        for i in range(first, min(first + 255, length)):
            few_ends[found] = i
            found += cuts[i]
        first += 255
        if first >= length:
            few_ends[found] = length
            found += 1
        for k in range(found):
            word = word_of(text, units, start, few_ends[k])
            Py_INCREF(word)
            PyList_SET_ITEM(words, done + k, word)
            start = few_ends[k]
        done += found
    return words


def lay_out(list texts):
    cdef Py_ssize_t k, count = len(texts)
    starts = np.empty(count + 1, np.int64)
    cdef int64_t[::1] start = starts
    start[0] = 0
    for k in range(count):
        if not isinstance(texts[k], str):
            raise TypeError(f"a text must be a str, not {type(texts[k]).__name__}")
        start[k + 1] = start[k] + len(<str>texts[k]) + 1
    arrays = [np.empty(start[count], kind) for kind in (np.uint32, np.uint32, np.uint8, np.int8)]
    cdef uint32_t[::1] codes = arrays[0], chars = arrays[1]
    cdef uint8_t[::1] kinds = arrays[2]
    cdef int8_t[::1] rules = arrays[3]
    cdef Text text
    cdef int64_t at
    for k in range(count):
        copy_codes(<str>texts[k], &codes[start[k]])
    with nogil:
        for k in range(count):
            at = start[k]
            text = Text(start[k + 1] - at - 1, &codes[at], &chars[at], &kinds[at], &rules[at])
            find_rules(&text)
    return starts, *arrays


def split(list texts, const float[::1] scores):
    cdef Py_ssize_t i, at = 0
    cdef uint8_t* cuts = <uint8_t*>PyMem_Malloc(scores.shape[0] + 1)
    if cuts == NULL:
        raise MemoryError
    results = []
    try:
        for i in range(scores.shape[0]):
            cuts[i] = scores[i] > 0
        for text in texts:
            if not isinstance(text, str) or at + len(<str>text) >= scores.shape[0]:
                raise ValueError("the scores are not those of these texts")
            results.append(words_at(<str>text, cuts + at))
            at += len(<str>text) + 1
        return results
    finally:
        PyMem_Free(cuts)


def enforce(const int8_t[::1] rules, float[::1] scores, uint8_t[::1] stages, int weakest, float certain,
            uint8_t stage):
    cdef Py_ssize_t i
    if not rules.shape[0] == scores.shape[0] == stages.shape[0]:
        raise ValueError("rules, scores and stages must have one length")
    with nogil:
        for i in range(rules.shape[0]):
            if abs(rules[i]) >= weakest:
                scores[i] = certain if rules[i] > 0 else -certain
                if abs(rules[i]) >= ATOM_CUT:
                    stages[i] = stage

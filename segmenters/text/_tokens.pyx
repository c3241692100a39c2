"""Builds an object for each word. In Python this cost many times what cutting does."""

cimport cython
from cpython.object cimport PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_SET_ITEM
from libc.stdint cimport int8_t, uint8_t, uint32_t

from segmenters.text._gaps cimport Gaps, gaps_of, word_of
from segmenters.text._rules cimport EMOJI, HAN, SPACE

cdef extern from "Python.h":
    object PyType_GenericAlloc(PyTypeObject* kind, Py_ssize_t size)
    void PyObject_GC_UnTrack(void* row)

cdef enum:  # as in gaps.py
    MODEL = 0
    ATOM = 4

#: Folded. A word of Han characters is a number or a date only if it starts with one of these, or with 第.
NUMERALS = "○零一二两三四五六七八九十百千万亿壹贰叁叄肆伍陆柒捌玖拾佰仟"
cdef bint opens_number[0x10000]
for numeral in NUMERALS + "第":
    opens_number[ord(numeral)] = True


cdef inline void put(row, Py_ssize_t place, value) noexcept:
    Py_INCREF(value)
    PyTuple_SET_ITEM(row, place, value)


cdef inline uint8_t decider(uint8_t stage, int8_t rule) noexcept:
    """An atom's edge says nothing of the word beside it, and the ends of a text are nobody's decision."""
    return MODEL if stage == ATOM and rule > 0 else stage


cdef Word word_at(Gaps gaps, Py_ssize_t index, Py_ssize_t start) noexcept:
    """The word of text `index` that begins at the offset `start`, which is inside the text."""
    cdef Py_ssize_t at = gaps.first[index] + start, last = gaps.first[index + 1] - 1
    cdef uint32_t first = gaps.char_[at]
    cdef uint8_t stage = ATOM if gaps.kind[at] == SPACE or gaps.kind[at] == EMOJI else MODEL
    cdef bint is_plain = not (first < 0x10000 and opens_number[first])
    stage = max(stage, decider(gaps.stage[at], gaps.rule[at]))
    while True:
        is_plain &= gaps.kind[at] == HAN
        at += 1
        stage = max(stage, decider(gaps.stage[at], gaps.rule[at]))
        if at == last or gaps.score[at] > 0:
            return Word(at - gaps.first[index], stage, is_plain)


@cython.boundscheck(True)
def describe(batch, Py_ssize_t index, const double[::1] confidences not None, type token not None, types,
             tuple stage_names not None):
    """`token` is a named tuple of text, start, end, type, confidence and stage."""
    cdef Gaps gaps = gaps_of(batch)
    cdef str text = gaps.text_at(index)
    cdef Py_ssize_t start = 0
    cdef Word word
    cdef list found = []
    cdef object start_number = 0, end_number
    if not issubclass(token, tuple):
        raise TypeError("a token is a tuple")
    while start < len(text) and len(found) < confidences.shape[0]:
        word = word_at(gaps, index, start)
        spelling, end_number = word_of(text, start, word.end), word.end
        kind, stage = "word" if word.is_plain else types[spelling], stage_names[word.stage]
        confidence = <object>confidences[len(found)]
        row = PyType_GenericAlloc(<PyTypeObject*>token, 6)
        put(row, 0, spelling)
        put(row, 1, start_number)
        put(row, 2, end_number)
        put(row, 3, kind)
        put(row, 4, confidence)
        put(row, 5, stage)
        PyObject_GC_UnTrack(<void*>row)  # it holds only strings and numbers
        found.append(row)
        start, start_number = word.end, end_number
    if start < len(text) or len(found) < confidences.shape[0]:
        raise ValueError("there must be one confidence for each word")
    return found


def placed(list words not None):
    cdef Py_ssize_t end = 0
    cdef list found = []
    cdef object start_number = 0, end_number
    for word in words:
        end += len(word)
        end_number = <object>end
        found.append((word, start_number, end_number))
        start_number = end_number
    return found

"""Builds an object for each word. In Python this cost many times what cutting does."""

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


def describe(batch, Py_ssize_t index, const double[::1] confidences not None, type token not None, types,
             tuple stage_names not None):
    """`token` is a named tuple of text, start, end, type, confidence and stage."""
    cdef Gaps gaps = gaps_of(batch)
    cdef str text = gaps.text_at(index)
    cdef Py_ssize_t at = gaps.first[index], length = len(text), start = 0, end, count = 0, done = 0
    cdef const float* scores = gaps.score + at
    cdef const uint8_t* kinds = gaps.kind + at
    cdef uint32_t first
    cdef uint8_t stage
    cdef bint all_han
    for end in range(1, length + 1):
        count += end == length or scores[end] > 0
    if count != confidences.shape[0] or not issubclass(token, tuple):
        raise ValueError(f"the text has {count} words, and {confidences.shape[0]} confidences")
    cdef list found = []
    cdef object start_number = 0, end_number
    while start < length:
        end, all_han = start + 1, kinds[start] == HAN
        stage = ATOM if kinds[start] == SPACE or kinds[start] == EMOJI else MODEL
        stage = max(stage, decider(gaps.stage[at + start], gaps.rule[at + start]))
        while True:
            stage = max(stage, decider(gaps.stage[at + end], gaps.rule[at + end]))
            if end == length or scores[end] > 0:
                break
            all_han &= kinds[end] == HAN
            end += 1
        if stage >= len(stage_names) or done == count:
            raise ValueError("the scores and stages are not those of this text")
        word, first, end_number = word_of(text, start, end), gaps.char_[at + start], <object>end
        if all_han and not (first < 0x10000 and opens_number[first]):
            kind = "word"
        else:
            kind = types[word]
        confidence = <object>confidences[done]
        row = PyType_GenericAlloc(<PyTypeObject*>token, 6)
        put(row, 0, word)
        put(row, 1, start_number)
        put(row, 2, end_number)
        put(row, 3, kind)
        put(row, 4, confidence)
        put(row, 5, stage_names[stage])
        PyObject_GC_UnTrack(<void*>row)  # it holds only strings and numbers
        found.append(row)
        start, start_number = end, end_number
        done += 1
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

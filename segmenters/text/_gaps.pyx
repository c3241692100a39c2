"""A batch of texts as flat arrays. `_gaps.pyi` describes them.

Kernels read the arrays through pointers. A numpy array costs as much as cutting ten characters, so one is
made only when Python asks for it.
"""

cimport cython
from cpython.buffer cimport PyBuffer_FillInfo
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.stdint cimport uint16_t, uint64_t
from libc.stdlib cimport abs, free, malloc
from libc.string cimport memcpy, memset

from segmenters.text._rules cimport ATOM_CUT, LANES, Text, any_invisible, find_rules

import numpy as np

from segmenters.errors import InputError, WrongTypeError
from segmenters.text.entries import listed

include "_words.pxi"
include "_utf8.pxi"

cdef enum:  # as in gaps.py
    CERTAIN = 30
    ATOM = 4

# Each array's type, and how many bytes a slot has in the arrays before it.
cdef dict ARRAYS = {
    "codes": (np.uint32, 0),
    "chars": (np.uint32, 4),
    "scores": (np.float32, 8),
    "stages": (np.uint8, 12),
    "kinds": (np.uint8, 13),
    "rules": (np.int8, 14),
}


cdef list listed_texts(texts):
    cdef list all_texts = list(texts) if type(texts) in (list, tuple) else listed(texts, "texts")
    for text in all_texts:
        if not isinstance(text, str):
            raise WrongTypeError(f"a text must be a str, not {type(text).__name__}")
    return all_texts


@cython.final
cdef class Block:
    """Owns the memory once numpy looks at it, since an array may outlive its Gaps."""

    cdef void* memory
    cdef Py_ssize_t size

    def __getbuffer__(self, Py_buffer* buffer, int flags):
        PyBuffer_FillInfo(buffer, self, self.memory, self.size, False, flags)

    def __dealloc__(self):
        free(self.memory)


cdef class Weigher:
    cdef int weigh(self, Gaps gaps, Py_ssize_t k) except -1 nogil:
        return 0


# The collector would clear `block` before `__dealloc__` asks who owns the memory.
@cython.no_gc
cdef class Gaps:
    def __init__(self, texts):
        if self.first != NULL:
            raise ValueError("these Gaps already hold texts")
        self.lay_out(texts)

    def __dealloc__(self):
        free(self.weigher_memory)
        if self.block is None:
            free(self.first)

    cdef int lay_out(self, texts) except -1:
        cdef list all_texts = listed_texts(texts)
        cdef Py_ssize_t k, count = len(all_texts), size = count
        for text in all_texts:
            size += len(<str>text)
        allocate(self, count, size)
        self.texts = all_texts
        for k in range(count):
            copy_codes(<str>all_texts[k], self.code + self.first[k])
            self.first[k + 1] = self.first[k] + len(<str>all_texts[k]) + 1
        if size <= SHORT_TEXT:
            find_all_rules(self)
        else:
            with nogil:
                find_all_rules(self)
        return 0

    cdef str text_at(self, Py_ssize_t k):
        if not 0 <= k < self.count:
            raise IndexError(f"there is no text {k} among {self.count}")
        if self.texts is None:
            return text_of(self.code + self.first[k], self.first[k + 1] - self.first[k] - 1)
        text = self.texts[k] if len(self.texts) == self.count else None
        if not isinstance(text, str) or len(<str>text) != self.first[k + 1] - self.first[k] - 1:
            raise ValueError("the scores are not those of these texts")
        return <str>text

    cdef int weigh(self, Py_ssize_t k) except -1 nogil:
        """Gives text k its true scores wherever the decision is still the model's."""
        if self.unweighed[k]:
            self.weigher.weigh(self, k)
            self.unweighed[k] = False
        return 0

    cdef int weigh_all(self) except -1:
        cdef Py_ssize_t k
        if self.weigher is None:
            return 0
        if self.size <= SHORT_TEXT:
            for k in range(self.count):
                self.weigh(k)
        else:
            with nogil:
                for k in range(self.count):
                    self.weigh(k)
        free(self.weigher_memory)
        self.weigher, self.weigher_memory = None, NULL
        return 0

    cdef object array(self, str name):
        cdef Block block
        cdef Py_ssize_t head = 8 * (self.count + 1)
        if self.block is None:
            if self.first == NULL:
                raise ValueError("these Gaps hold no texts")
            block = Block()
            block.memory, block.size = self.first, head + 15 * self.size
            self.block, self.arrays = block, {}
        found = self.arrays.get(name)
        if found is None:
            if name == "starts":
                # Kernels trust these, so they get a copy that cannot reach them.
                found = np.frombuffer(self.block, np.int64, self.count + 1).copy()
                found.flags.writeable = False
            else:
                dtype, before = ARRAYS[name]
                found = np.frombuffer(self.block, dtype, self.size, head + before * self.size)
            self.arrays[name] = found
        return found

    @property
    def starts(self):
        return self.array("starts")

    @property
    def codes(self):
        return self.array("codes")

    @codes.setter
    def codes(self, values):
        fill(self.codes, values, "codes")

    @property
    def chars(self):
        return self.array("chars")

    @chars.setter
    def chars(self, values):
        fill(self.chars, values, "chars")

    @property
    def kinds(self):
        return self.array("kinds")

    @kinds.setter
    def kinds(self, values):
        fill(self.kinds, values, "kinds")

    @property
    def rules(self):
        self.weigh_all()
        return self.array("rules")

    @rules.setter
    def rules(self, values):
        fill(self.rules, values, "rules")

    @property
    def scores(self):
        self.weigh_all()
        return self.array("scores")

    @scores.setter
    def scores(self, values):
        fill(self.scores, values, "scores")

    @property
    def stages(self):
        self.weigh_all()
        return self.array("stages")

    @stages.setter
    def stages(self, values):
        fill(self.stages, values, "stages")

    def __iter__(self):
        return iter([self.text_at(k) for k in range(self.count)])

    def _hide_invisible(self):
        cdef Py_ssize_t k
        found = [
            k for k in range(self.count if self.has_invisible else 0)
            if any_invisible(self.code + self.first[k], self.first[k + 1] - self.first[k] - 1)
        ]
        self.has_invisible = False
        return found

    def slots(self, index):
        return slice(int(self.starts[index]), int(self.starts[index + 1]))

    def cuts(self, Py_ssize_t index):
        cdef Py_ssize_t i, length = len(self.text_at(index))
        cdef const float* scores = self.score + self.first[index]
        return [i for i in range(length + 1) if scores[i] > 0]

    cpdef list words(self):
        cdef Py_ssize_t i, k, size = self.size
        cdef const float* scores = self.score
        cdef uint8_t few[SHORT_TEXT]
        cdef uint8_t* cuts = &few[0] if size <= SHORT_TEXT else <uint8_t*>malloc(size)
        if cuts == NULL:
            raise MemoryError
        try:
            for i in range(size):
                cuts[i] = scores[i] > 0
            return [words_at(self.text_at(k), cuts + self.first[k]) for k in range(self.count)]
        finally:
            if size > SHORT_TEXT:
                free(cuts)

    def enforce_rules(self, int weakest=ATOM_CUT):
        cdef Py_ssize_t i
        self.weigh_all()
        for i in range(self.size):
            if abs(self.rule[i]) >= weakest:
                self.score[i] = CERTAIN if self.rule[i] > 0 else -CERTAIN
                if abs(self.rule[i]) >= ATOM_CUT:
                    self.stage[i] = ATOM

    def __reduce__(self):
        return type(self), (list(self),), (None, {name: getattr(self, name) for name in ARRAYS})


cdef int allocate(Gaps gaps, Py_ssize_t count, Py_ssize_t size) except -1 nogil:
    gaps.first = <int64_t*>malloc(8 * (count + 1) + 15 * size + count + 4 * LANES)
    if gaps.first == NULL:
        with gil:
            raise MemoryError
    gaps.count, gaps.size = count, size
    gaps.code = <uint32_t*>(gaps.first + count + 1)
    gaps.char_ = gaps.code + size
    gaps.score = <float*>(gaps.char_ + size)
    gaps.stage = <uint8_t*>(gaps.score + size)
    gaps.kind = gaps.stage + size
    gaps.rule = <int8_t*>gaps.kind + size
    gaps.unweighed = <uint8_t*>gaps.rule + size
    memset(gaps.score, 0, 5 * size)
    memset(gaps.unweighed, 0, count)
    gaps.first[0] = 0
    return 0


cdef void find_all_rules(Gaps gaps) noexcept nogil:
    cdef Py_ssize_t k, at
    cdef Text text
    for k in range(gaps.count):
        at = gaps.first[k]
        text = Text(gaps.first[k + 1] - at - 1, gaps.code + at, gaps.char_ + at, gaps.kind + at, gaps.rule + at)
        gaps.has_invisible |= find_rules(&text)


cdef fill(array, values, str name):
    if np.shape(values) != array.shape:
        raise ValueError(f"the {name} are not those of these texts, which have {len(array)} slots")
    array[:] = values

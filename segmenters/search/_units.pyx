"""Reads a text as units, and writes its terms."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint64_t
from libc.string cimport memset

from segmenters.learning._table cimport Table, extend, find, key_of
from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._rules cimport EMOJI, HAN, SCRIPT, SPACE, is_invisible

from segmenters.errors import WrongTypeError
from segmenters.text.characters import TABLE

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    uint32_t PyUnicode_READ(int kind, void* data, Py_ssize_t index)
    str PyUnicode_FromKindAndData(int kind, const void* data, Py_ssize_t size)

cdef enum:
    FULL_WIDTH = 0xFEE0  # added to an ASCII character

cdef const uint32_t[::1] table_view = TABLE
cdef const uint32_t* table = &table_view[0]
cdef list single_characters = [None] * 0x10000  # half of all terms, so each is made once


cdef uint8_t kind_of_char(uint32_t char_) noexcept:
    return table[min(char_, 0x10FFFF)] >> 21 & 15


cdef inline bint is_selector(uint32_t code) noexcept:
    """A variation selector only chooses how the character before it is drawn."""
    return code - 0xFE00 < 16U or code - 0xE0100 < 240U


cdef inline bint is_ignored(uint32_t code) noexcept:
    return is_invisible(code) or is_selector(code)


cdef inline bint is_plain(uint32_t char_) noexcept:
    """Whether every engine can store it and reads it as part of a token."""
    return forms_runs(kind_of_char(char_)) or (char_ >= 0xA0 and char_ - 0xD800 >= 0x800U)


cdef inline str checked(text):
    if not isinstance(text, str):
        raise WrongTypeError(f"a text must be a str, not {type(text).__name__}")
    return <str>text


@cython.final
cdef class Reader:
    """The folded characters of a text, without those that are ignored, and then a 0."""

    cdef uint32_t* chars
    cdef Py_ssize_t length

    def __cinit__(self, given):
        cdef str text = checked(given)
        cdef int width = PyUnicode_KIND(text)
        cdef void* data = PyUnicode_DATA(text)
        cdef Py_ssize_t i, length = 0
        cdef uint32_t code
        self.chars = <uint32_t*>PyMem_Malloc(4 * (len(text) + 1))
        if self.chars == NULL:
            raise MemoryError
        for i in range(len(text)):
            code = PyUnicode_READ(width, data, i)
            self.chars[length] = table[code] & 0x1FFFFF
            length += not is_ignored(code)
        self.chars[length], self.length = 0, length

    def __dealloc__(self):
        PyMem_Free(self.chars)

    cdef inline Py_ssize_t unit_end(self, Py_ssize_t start) noexcept:
        cdef uint8_t kind = kind_of_char(self.chars[start])
        cdef Py_ssize_t end = start + 1
        if forms_runs(kind):
            while end - start < LONGEST_UNIT and kind_of_char(self.chars[end]) == kind:
                end += 1
        return end

    cdef inline str text(self, Py_ssize_t start, Py_ssize_t end):
        cdef uint32_t char_ = self.chars[start]
        if end - start > 1 or char_ > 0xFFFF:
            return PyUnicode_FromKindAndData(4, self.chars + start, end - start)
        if single_characters[char_] is None:
            single_characters[char_] = chr(char_)
        return <str>single_characters[char_]

    cdef inline int give(
        self, list found, Tally tally, Py_ssize_t start, Py_ssize_t end, uint32_t sign, Py_ssize_t place
    ) except -1:
        cdef uint64_t key
        if tally is not None:
            key = key_of(seed, self.chars + start, end - start)
            if not tally.add(extend(key, sign) if sign else key, place):
                return 0
        found.append(self.text(start, end) + chr(sign) if sign else self.text(start, end))
        return 0

    cdef list terms(self, Tally tally):
        """With a tally, each only once."""
        cdef list found = []
        cdef Py_ssize_t end, start = 0, before = -1  # where the unit before starts, if it can be in a pair
        cdef uint32_t char_
        cdef uint8_t kind
        while start < self.length:
            char_, end = self.chars[start], self.unit_end(start)
            kind = kind_of_char(char_)
            if kind == HAN or kind == SCRIPT or forms_runs(kind):
                if before >= 0:
                    self.give(found, tally, before, end, 0, 2 * start + 1)
                self.give(found, tally, start, end, 0, 2 * start)
                before = start
            else:
                if kind == EMOJI and is_plain(char_):
                    self.give(found, tally, start, end, 0, 2 * start)
                elif char_ in (ord("+"), ord("#")) and before >= 0 and kind_of_char(self.chars[before]) == LETTER:
                    # C++ and C# are not C. No engine splits at a full-width sign.
                    self.give(found, tally, before, start, char_ + FULL_WIDTH, 2 * start)
                before = -1
            start = end
        return found

    cdef str spelled(self, Py_ssize_t start, Py_ssize_t end):
        """No run has both digits and letters, so an escape is never taken for one."""
        return self.text(start, end) if is_plain(self.chars[start]) else f"0u{self.chars[start]:x}"


include "_weights.pxi"


def shown(given):
    cdef str text = checked(given)
    cdef Py_UCS4 code
    for code in text:
        if is_ignored(code):
            return "".join([text[i] for i in shown_places(text)])
    return text


def shown_places(given):
    cdef str text = checked(given)
    cdef Py_ssize_t i
    return [i for i in range(len(text)) if not is_ignored(text[i])]


def past_selectors(given, Py_ssize_t offset):
    cdef str text = checked(given)
    while 0 <= offset < len(text) and is_selector(text[offset]):
        offset += 1
    return offset


def folded(text):
    cdef Reader reader = Reader.__new__(Reader, text)
    return PyUnicode_FromKindAndData(4, reader.chars, reader.length)


def terms(text):
    return (<Reader>Reader.__new__(Reader, text)).terms(None)


def units(text):
    cdef Reader reader = Reader.__new__(Reader, text)
    cdef Py_ssize_t end, start = 0
    cdef list found = []
    while start < reader.length:
        end = reader.unit_end(start)
        found.append(reader.spelled(start, end))
        start = end
    return found


cdef tuple MARKS = (".xx ", ".sx ", ".xe ", ".se ")  # by STARTS | ENDS


def marked_units(text, const uint8_t[::1] edges not None):
    cdef Reader reader = Reader.__new__(Reader, text)
    cdef Py_ssize_t end, start = 0
    cdef list pieces = []
    if edges.shape[0] != reader.length + 1:
        raise ValueError("the edges are not those of this text")
    while start < reader.length:
        end = reader.unit_end(start)
        if kind_of_char(reader.chars[start]) != SPACE:
            pieces.append(reader.spelled(start, end))
            pieces.append(MARKS[edges[start] & STARTS | edges[end] & ENDS])
        elif start and kind_of_char(reader.chars[start - 1]) != SPACE:
            pieces.append(". ")
        start = end
    return "".join(pieces).rstrip(" ")

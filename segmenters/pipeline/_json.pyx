"""Writes tokens as JSON. A dict for each would take several times as long, and far more memory."""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.math cimport rint
from libc.string cimport memcpy, strlen

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    unsigned PyUnicode_READ(int kind, void* data, Py_ssize_t index)

cdef enum:
    FIELD_BYTES = 200  # of a token's names, numbers and punctuation
    CHARACTER_BYTES = 6  # of an escape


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


cdef inline char* string(char* out, str text) noexcept:
    cdef const char* hexadecimal = "0123456789abcdef"
    cdef int width = PyUnicode_KIND(text), shift, following
    cdef void* data = PyUnicode_DATA(text)
    cdef Py_ssize_t i
    cdef unsigned code
    out = plain(out, '"')
    for i in range(len(text)):
        code = PyUnicode_READ(width, data, i)
        if code < 0x20 or code == ord('"') or code == ord("\\") or 0xD800 <= code < 0xE000:
            out = plain(out, "\\u")
            for shift in range(4):
                out[shift] = hexadecimal[code >> (12 - 4 * shift) & 15]
            out += 4
        elif code < 0x80:
            out[0] = code
            out += 1
        else:
            following = 1 + (code >= 0x800) + (code >= 0x10000)
            out[0] = (0xFF80 >> following | code >> 6 * following) & 0xFF
            for shift in range(1, following + 1):
                out[shift] = 0x80 | code >> 6 * (following - shift) & 0x3F
            out += following + 1
    return plain(out, '"')


cdef inline str checked(text):
    if not isinstance(text, str):
        raise TypeError(f"a token's text, type, stage and tag are strings, not {type(text).__name__}")
    return <str>text


@cython.boundscheck(True)
def token_array(list tokens not None, list tags, starts, ends):
    cdef char* buffer = NULL
    cdef char* out
    cdef Py_ssize_t k, needed, size = 0, room = 0
    cdef str text, kind, stage, tag = ""
    try:
        for k in range(len(tokens)):
            token = tokens[k]
            if not isinstance(token, tuple):
                raise TypeError("only tokens can be written")
            row = <tuple>token
            text, kind, stage = checked(row[0]), checked(row[3]), checked(row[5])
            if tags is not None:
                tag = checked(tags[k])
            needed = size + FIELD_BYTES + CHARACTER_BYTES * (len(text) + len(kind) + len(stage) + len(tag))
            if needed > room:
                room = max(needed + needed // 4, 100 * len(tokens))
                out = <char*>PyMem_Realloc(buffer, room)
                if out == NULL:
                    raise MemoryError
                buffer = out
            out = string(plain(buffer + size, ',{"text":'), text)
            out = number(plain(out, ',"start":'), row[1] if starts is None else starts[row[1]])
            out = number(plain(out, ',"end":'), row[2] if ends is None else ends[row[2]])
            out = string(plain(out, ',"type":'), kind)
            out = probability(plain(out, ',"confidence":'), row[4])
            out = string(plain(out, ',"stage":'), stage)
            if tags is not None:
                out = string(plain(out, ',"tag":'), tag)
            size = plain(out, "}") - buffer
        if size == 0:
            return b"[]"
        buffer[0], buffer[size] = ord("["), ord("]")
        return PyBytes_FromStringAndSize(buffer, size + 1)
    finally:
        PyMem_Free(buffer)

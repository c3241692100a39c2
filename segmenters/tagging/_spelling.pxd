"""What the characters of a word say about it. They must be folded."""

from libc.stdint cimport uint32_t, uint64_t

cdef enum Shape:  # as in spelling.py
    HAN_WORD, NUMBER, FOREIGN, HAN_WITH_DIGITS, HAN_WITH_LETTERS, MARKS, ADDRESS, PICTURE, BLANK, SHAPES


cdef inline uint64_t mixed(uint64_t key, uint32_t character) noexcept nogil:
    key = (key ^ character) * 0x9E3779B97F4A7C15ULL
    return key ^ (key >> 29)


cdef inline uint64_t key_of(const uint32_t* chars, Py_ssize_t length) noexcept nogil:
    """All digits count as one, so that 1998年 teaches 2024年."""
    cdef uint64_t key = 1
    cdef Py_ssize_t i
    for i in range(length):
        key = mixed(key, 48 if chars[i] - 48U < 10U else chars[i])
    return key


cdef Shape shape_of(const uint32_t* chars, Py_ssize_t length) noexcept nogil
cdef Py_ssize_t fold_into(str word, uint32_t* chars) noexcept

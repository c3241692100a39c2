from libc.stdint cimport uint8_t

from segmenters.text._rules cimport DIGIT, EMOJI, HAN, LETTER, SCRIPT, SPACE, is_invisible

import numpy as np

from segmenters.text.characters import TABLE

cdef const uint32_t[::1] table_view = TABLE
cdef const uint32_t* table = &table_view[0]

cdef enum:
    KEYCAP = 0x20E3


cdef bint is_address(const uint32_t* chars, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t i
    if length > 4 and chars[0] == chars[1] == chars[2] == ord("w") and chars[3] == ord("."):
        return True
    for i in range(1, length - 2):
        if chars[i] == ord("@") or (chars[i] == ord(":") and chars[i + 1] == chars[i + 2] == ord("/")):
            return True
    return False


cdef Shape shape_of(const uint32_t* chars, Py_ssize_t length) noexcept nogil:
    cdef unsigned kinds = 0
    cdef Py_ssize_t i
    for i in range(length):
        kinds |= 1U << (table[min(chars[i], 0x10FFFFU)] >> 21 & 15)
    if kinds == 1U << HAN:
        return HAN_WORD
    if not kinds & ~(1U << SPACE):
        return BLANK
    if kinds & 1U << LETTER and is_address(chars, length):
        return ADDRESS
    if kinds & 1U << HAN:
        if kinds & 1U << LETTER:
            return HAN_WITH_LETTERS
        return HAN_WITH_DIGITS if kinds & 1U << DIGIT else HAN_WORD
    if kinds & 1U << LETTER or table[min(chars[0], 0x10FFFFU)] >> 21 & 15 == SCRIPT:
        return FOREIGN
    if chars[length - 1] == KEYCAP:
        return PICTURE
    return NUMBER if kinds & 1U << DIGIT else PICTURE if kinds & 1U << EMOJI else MARKS


cdef Py_ssize_t fold_into(str word, uint32_t* chars) noexcept:
    """Gives the number of characters written. Invisible ones are left out, unless there are no others."""
    cdef Py_ssize_t length = 0
    cdef Py_UCS4 character
    cdef uint32_t entry
    for character in word:
        entry = table[<uint32_t>character]
        chars[length] = entry & 0x1FFFFF
        length += entry >> 21 & 15 == HAN or not is_invisible(character)
    return length if length else min(len(word), 1)


def describe(list words):
    """The folded characters of all the words in a row, and each word's start there, key and shape."""
    cdef Py_ssize_t k, length, count = len(words)
    arrays = (
        np.zeros(len("".join(words)) + 1, np.uint32), np.zeros(count + 1, np.uintp),
        np.empty(count, np.uint64), np.empty(count, np.uint8),
    )
    cdef uint32_t[::1] chars = arrays[0]
    cdef size_t[::1] starts = arrays[1]
    cdef uint64_t[::1] keys = arrays[2]
    cdef uint8_t[::1] shapes = arrays[3]
    for k in range(count):
        length = fold_into(<str>words[k], &chars[starts[k]])
        starts[k + 1] = starts[k] + length
        keys[k] = key_of(&chars[starts[k]], length)
        shapes[k] = shape_of(&chars[starts[k]], length)
    return arrays

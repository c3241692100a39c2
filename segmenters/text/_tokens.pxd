from libc.stdint cimport uint8_t

from segmenters.text._gaps cimport Gaps

cdef struct Word:
    Py_ssize_t end
    uint8_t stage  # the highest that decided one of its gaps
    bint is_plain  # its type is "word", with no need to look closer

cdef Word word_at(Gaps gaps, Py_ssize_t index, Py_ssize_t start) noexcept

cimport cython
from libc.stdint cimport uint32_t, uint64_t

cdef extern from *:
    void __builtin_prefetch(const void*) noexcept nogil


@cython.final
cdef class Table:
    cdef object storage
    cdef char* rows  # [mask + 1, width] each row opens with its key; 0 marks a free row
    cdef uint64_t mask
    cdef int shift
    cdef Py_ssize_t width, used
    cdef Table parent

    cdef void* edit(self, uint64_t key) except NULL nogil
    cdef int make_room(self, Py_ssize_t count) except -1 nogil
    cdef int reserve(self, Py_ssize_t count) except -1


cdef inline uint64_t extend(uint64_t key, uint64_t code) noexcept nogil:
    """The key of a string, from the key of all but its last character. It is never 0."""
    key = (key + code + 1) * 0x9E3779B97F4A7C15ULL
    return (key ^ key >> 29) | 1


cdef inline uint64_t key_of(uint64_t key, const uint32_t* codes, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(length):
        key = extend(key, codes[i])
    return key


cdef inline uint64_t* probe(Table table, uint64_t key) noexcept nogil:
    """The row of `key`, or the free row where it belongs."""
    cdef uint64_t at = key >> table.shift
    cdef uint64_t* row = <uint64_t*>(table.rows + at * table.width)
    while row[0] != key and row[0] != 0:
        at = (at + 1) & table.mask
        row = <uint64_t*>(table.rows + at * table.width)
    return row


cdef inline const void* find(Table table, uint64_t key) noexcept nogil:
    """The row of `key`, or a row of zeros. It stays valid until the table is next edited."""
    cdef uint64_t* row = probe(table, key)
    if table.parent is not None and row[0] == 0:
        return probe(table.parent, key)
    return row


cdef inline void prefetch(Table table, uint64_t key) noexcept nogil:
    __builtin_prefetch(table.rows + (key >> table.shift) * table.width)

cimport cython
from libc.stdint cimport uint32_t, uint64_t

from segmenters.text._rules cimport lowest_bit

cdef extern from *:
    void prefetch_memory "__builtin_prefetch" (const void*) noexcept nogil

cdef enum:
    SLOTS = 6

cdef struct Bucket:  # filled from slot 0; when it is full, keys go on to the next
    uint64_t tags  # byte k: `tag_of` the key in slot k, or 0
    uint32_t numbers[SLOTS]  # of the rows, or 0


@cython.final
cdef class Table:
    cdef object storage
    cdef char* rows  # [1 + room, width] each row opens with its key; row 0 stays all zeros
    cdef Bucket* buckets  # [mask + 1]
    cdef uint64_t mask
    cdef int shift
    cdef Py_ssize_t width, used, room
    cdef Table parent

    cdef void* edit(self, uint64_t key) except NULL nogil
    cdef uint64_t* search(self, uint64_t key) noexcept nogil
    cdef void enter(self, uint64_t key, uint32_t number) noexcept nogil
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


cdef inline uint64_t tag_of(uint64_t key) noexcept nogil:
    return key & 0xFF  # keys are odd


cdef inline uint64_t* row_at(Table table, Py_ssize_t number) noexcept nogil:
    return <uint64_t*>(table.rows + number * table.width)


cdef inline uint32_t guess(const Bucket* bucket, uint64_t key) noexcept nogil:
    """Nearly always the number of the row of `key`, or 0 if it has none. It takes no branch, and reads no row."""
    cdef uint64_t differences = bucket.tags ^ tag_of(key) * 0x010101010101ULL
    cdef uint64_t equal = (differences - 0x010101010101ULL) & ~differences & 0x808080808080ULL
    # Without an equal tag this is the last slot, which is empty unless the bucket is full.
    return bucket.numbers[<unsigned int>lowest_bit(equal | 0x800000000000ULL) >> 3]


cdef inline bint is_other_row(const uint64_t* row, uint64_t key) noexcept nogil:
    return min(row[0], row[0] ^ key) != 0


cdef inline uint64_t* probe(Table table, uint64_t key) noexcept nogil:
    """The row of `key` in this very table, or row 0."""
    cdef uint64_t* row = row_at(table, guess(table.buckets + (key >> table.shift), key))
    return table.search(key) if is_other_row(row, key) else row


cdef inline const void* find(Table table, uint64_t key) noexcept nogil:
    """The row of `key`, or a row of zeros. It stays valid until the table is next edited."""
    cdef const uint64_t* row = probe(table, key)
    return probe(table.parent, key) if table.parent is not None and row[0] == 0 else row


cdef void find_all(Table table, const uint64_t* keys, Py_ssize_t count, const void** found) noexcept nogil

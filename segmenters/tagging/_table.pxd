"""A hash table from a word's key to a number above zero. The words themselves are not stored."""

from libc.stdint cimport uint32_t, uint64_t

cdef struct Table:
    const uint32_t* slots  # pairs of the key's low half and the number; 0 is an empty slot
    uint64_t size


cdef inline uint64_t home_of(const Table* table, uint64_t key) noexcept nogil:
    return (key >> 32) * table.size >> 32


cdef inline uint32_t find(const Table* table, uint64_t key) noexcept nogil:
    cdef uint64_t at = home_of(table, key)
    while table.slots[2 * at] != <uint32_t>key and table.slots[2 * at + 1]:
        at = at + 1 if at + 1 < table.size else 0
    return table.slots[2 * at + 1]


cdef Table table_of(const uint32_t[:, ::1] slots) except *

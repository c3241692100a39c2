"""A hash table of fixed-size rows under 64-bit keys: the one container of all learned state.

A draft holds only the rows edited in it and reads the others from its parent, so it is its own delta.
"""

cimport cython
from libc.stdint cimport uintptr_t
from libc.string cimport memcmp, memcpy

import mmap
from contextlib import suppress

import numpy as np

cdef enum:
    CACHE_LINE = 64
    HUGE_PAGE = 1 << 21
    ROWS_A_BUCKET = 2  # at most, on average: few buckets are full
    KEY_BYTES = 8
    MAX_WIDTH = KEY_BYTES + 4 * 32  # a packed row has one bit for each 32-bit field

cdef uint32_t blank_row[2 + 32]


cdef unsigned char[::1] aligned(unsigned char[::1] storage, size_t size, size_t boundary):
    cdef size_t start = -<uintptr_t>&storage[0] % boundary
    return storage[start : start + size]


cdef unsigned char[::1] zeros(size_t size):
    """A large table is read at random, so it gets huge pages where the system has them."""
    if size < HUGE_PAGE // 2 or not hasattr(mmap, "MADV_HUGEPAGE"):
        return aligned(np.zeros(size + CACHE_LINE, np.uint8), size, CACHE_LINE)
    size += -size % HUGE_PAGE
    try:
        pages = mmap.mmap(-1, size + HUGE_PAGE, mmap.MAP_PRIVATE)
    except OSError as error:
        raise MemoryError(f"no room for a table of {size} bytes") from error
    with suppress(OSError):  # a kernel that was built without them
        pages.madvise(mmap.MADV_HUGEPAGE)
    return aligned(pages, size, HUGE_PAGE)


cdef void find_all(Table table, const uint64_t* keys, Py_ssize_t count, const void** found) noexcept nogil:
    """`find` for many keys. Each step is done for all of them before the next, so that cache misses overlap."""
    cdef const Bucket* buckets = table.buckets
    cdef const char* rows = table.rows
    cdef Py_ssize_t k, width = table.width
    cdef int shift = table.shift
    for k in range(count):
        found[k] = buckets + (keys[k] >> shift)
        prefetch_memory(found[k])
    for k in range(count):
        found[k] = rows + width * guess(<const Bucket*>found[k], keys[k])
        prefetch_memory(found[k])
    for k in range(count):
        if is_other_row(<const uint64_t*>found[k], keys[k]):
            found[k] = table.search(keys[k])
    if table.parent is not None:
        for k in range(count):
            if found[k] == rows:
                found[k] = probe(table.parent, keys[k])


@cython.final
cdef class Table:
    def __init__(self, Py_ssize_t width):
        if width % 8 or not KEY_BYTES < width <= MAX_WIDTH:
            raise ValueError(f"a row cannot be {width} bytes wide")
        self.width = width
        self.reserve(1)

    def __len__(self):
        return self.used

    @property
    def nbytes(self):
        return self.storage.nbytes

    def draft(self):
        if self.parent is not None:
            raise ValueError("a draft cannot have a draft")
        cdef Table table = Table(self.width)
        table.parent = self
        return table

    def copy(self):
        if self.parent is not None:
            raise ValueError("a draft cannot be copied")
        cdef Table table = Table(self.width)
        table.reserve(self.room)
        memcpy(table.rows, self.rows, (1 + self.used) * self.width)
        memcpy(table.buckets, self.buckets, (self.mask + 1) * sizeof(Bucket))
        table.used = self.used
        return table

    cdef void* edit(self, uint64_t key) except NULL nogil:
        """The row of `key`, to write to. A new row is all zeros."""
        cdef uint64_t* row = probe(self, key)
        if row[0] == 0:
            self.make_room(1)
            self.used += 1
            self.enter(key, self.used)
            row = row_at(self, self.used)
            if self.parent is not None:
                memcpy(row, probe(self.parent, key), self.width)
            row[0] = key
        return row

    cdef uint64_t* search(self, uint64_t key) noexcept nogil:
        """What `probe` gives, the long way."""
        cdef uint64_t at = key >> self.shift
        cdef const Bucket* bucket
        cdef int k
        while True:
            bucket = &self.buckets[at]
            for k in range(SLOTS):
                if bucket.numbers[k] == 0 or (
                    bucket.tags >> 8 * k & 0xFF == tag_of(key) and row_at(self, bucket.numbers[k])[0] == key
                ):
                    return row_at(self, bucket.numbers[k])
            at = (at + 1) & self.mask

    cdef void enter(self, uint64_t key, uint32_t number) noexcept nogil:
        cdef uint64_t at = key >> self.shift
        cdef int k = 0
        while self.buckets[at].numbers[SLOTS - 1]:
            at = (at + 1) & self.mask
        while self.buckets[at].numbers[k]:
            k += 1
        self.buckets[at].tags |= tag_of(key) << 8 * k
        self.buckets[at].numbers[k] = number

    cdef int make_room(self, Py_ssize_t count) except -1 nogil:
        """No row will move in the next `count` edits."""
        if self.used + count > self.room:
            with gil:
                self.reserve(self.used + count)
        return 0

    cdef int reserve(self, Py_ssize_t count) except -1:
        """Makes room for `count` rows in all."""
        if count <= self.room:
            return 0
        cdef int bits = 2
        while (<Py_ssize_t>ROWS_A_BUCKET << bits) < count:
            bits += 1
        cdef Py_ssize_t number, room = <Py_ssize_t>ROWS_A_BUCKET << bits
        cdef unsigned char[::1] storage = zeros((sizeof(Bucket) << bits) + (1 + room) * self.width)
        cdef char* rows = <char*>&storage[sizeof(Bucket) << bits]
        if self.used:
            memcpy(rows, self.rows, (1 + self.used) * self.width)
        self.rows, self.buckets = rows, <Bucket*>&storage[0]
        self.storage = storage
        self.room, self.mask, self.shift = room, (<uint64_t>1 << bits) - 1, 64 - bits
        with nogil:
            for number in range(1, self.used + 1):
                self.enter(row_at(self, number)[0], number)
        return 0

    def pack(self):
        """The rows in the order of their keys, as 32-bit fields: key, a mask, and the fields that it marks.

        The mask marks what differs from the parent's row, or from zero. Rows without a change are left out.
        """
        cdef Py_ssize_t i, k, at = 1, fields = (self.width - KEY_BYTES) // 4, count = self.used
        keys = np.empty(count, np.uint64)
        cdef uint64_t[::1] key = keys
        for i in range(count):
            key[i] = row_at(self, 1 + i)[0]
        keys.sort()
        packed = np.zeros(1 + count * (3 + fields), np.uint32)
        cdef uint32_t[::1] out = packed
        cdef uint32_t* row
        cdef uint32_t* before = blank_row
        cdef uint32_t* head
        with nogil:
            for i in range(count):
                row = <uint32_t*>probe(self, key[i])
                if self.parent is not None:
                    before = <uint32_t*>probe(self.parent, key[i])
                if memcmp(row + 2, before + 2, 4 * fields) == 0:
                    continue
                head = &out[at]
                memcpy(head, row, KEY_BYTES)
                out[0] += 1
                at += 3
                for k in range(fields):
                    if row[2 + k] != before[2 + k]:
                        head[2] |= 1U << k
                        out[at] = row[2 + k]
                        at += 1
        return packed[:at]

    def prepare(self, const uint32_t[::1] packed):
        """Checks what `pack` wrote and makes room for it, so that `merge` cannot fail."""
        cdef Py_ssize_t at = 1, count = 0, added = 0, size = packed.shape[0]
        cdef uint64_t key, marked
        with nogil:
            while at + 3 <= size:
                memcpy(&key, &packed[at], KEY_BYTES)
                marked = packed[at + 2]
                if not key & 1 or marked >> (self.width - KEY_BYTES) // 4:
                    break
                added += probe(self, key)[0] == 0
                count += 1
                at += 3
                while marked:
                    marked &= marked - 1
                    at += 1
        if at != size or count != packed[0]:
            raise ValueError("these are not packed rows of this table")
        self.reserve(self.used + added)

    def merge(self, const uint32_t[::1] packed):
        """Takes in rows that `prepare` has accepted."""
        cdef Py_ssize_t k, at = 1
        cdef uint64_t key
        cdef uint32_t marked
        cdef uint32_t* row
        with nogil:
            while at < packed.shape[0]:
                memcpy(&key, &packed[at], KEY_BYTES)
                marked = packed[at + 2]
                at += 3
                row = <uint32_t*>self.edit(key)
                k = 2
                while marked:
                    if marked & 1:
                        row[k] = packed[at]
                        at += 1
                    marked >>= 1
                    k += 1

"""A hash table of fixed-size rows under 64-bit keys: the one container of all learned state.

A draft holds only the rows edited in it and reads the others from its parent, so it is its own delta.
"""

cimport cython
from libc.stdint cimport uintptr_t
from libc.string cimport memcmp, memcpy

import numpy as np

cdef enum:
    CACHE_LINE = 64
    KEY_BYTES = 8
    MAX_WIDTH = KEY_BYTES + 4 * 32  # a packed row has one bit for each 32-bit field

cdef uint32_t blank_row[2 + 32]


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

    cdef void* edit(self, uint64_t key) except NULL nogil:
        """The row of `key`, to write to. A new row is all zeros."""
        cdef uint64_t* row = probe(self, key)
        if row[0] == 0:
            if self.make_room(1):
                row = probe(self, key)
            if self.parent is not None:
                memcpy(row, probe(self.parent, key), self.width)
            row[0] = key
            self.used += 1
        return row

    cdef int make_room(self, Py_ssize_t count) except -1 nogil:
        """No row will move in the next `count` edits. Returns whether they have moved now."""
        if 2 * (self.used + count) <= <Py_ssize_t>self.mask + 1:
            return False
        with gil:
            self.reserve(self.used + count)
        return True

    cdef int reserve(self, Py_ssize_t count) except -1:
        """Makes room for `count` rows, with at least as many free."""
        cdef int bits = 4
        while (<Py_ssize_t>1 << bits) < 2 * count:
            bits += 1
        cdef Py_ssize_t i, old_size = self.mask + 1 if self.rows else 0
        if <Py_ssize_t>1 << bits <= old_size:
            return 0
        storage = np.zeros((self.width << bits) + CACHE_LINE, np.uint8)
        cdef unsigned char[::1] view = storage
        cdef char* old_rows = self.rows
        cdef uint64_t* row
        self.rows = <char*>&view[-<uintptr_t>&view[0] % CACHE_LINE]
        self.mask = (<uint64_t>1 << bits) - 1
        self.shift = 64 - bits
        with nogil:
            for i in range(old_size):
                row = <uint64_t*>(old_rows + i * self.width)
                if row[0]:
                    memcpy(probe(self, row[0]), row, self.width)
        self.storage = storage
        return 0

    def pack(self):
        """The rows in the order of their keys, as 32-bit fields: key, a mask, and the fields that it marks.

        The mask marks what differs from the parent's row, or from zero. Rows without a change are left out.
        """
        cdef Py_ssize_t i, k, at = 1, fields = (self.width - KEY_BYTES) // 4, count = 0
        keys = np.empty(self.used + 1, np.uint64)
        cdef uint64_t[::1] key = keys
        for i in range(<Py_ssize_t>self.mask + 1):
            key[count] = (<uint64_t*>(self.rows + i * self.width))[0]
            count += key[count] != 0
        keys[:count].sort()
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
                if key == 0 or marked >> (self.width - KEY_BYTES) // 4:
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

import numpy as np

from segmenters.errors import ModelFileError


cdef Table table_of(const uint32_t[:, ::1] slots) except *:
    """Valid while the array lives."""
    cdef Py_ssize_t at
    if slots.shape[1] == 2:
        for at in range(slots.shape[0]):
            if not slots[at, 1]:  # without an empty slot, a search might never end
                return Table(&slots[0, 0], slots.shape[0])
    raise ModelFileError("its table of words is damaged")


def build_table(const uint64_t[::1] keys, const uint32_t[::1] numbers):
    """The earlier a key comes, the faster it is found. Of equal keys, the first one counts."""
    if keys.shape[0] != numbers.shape[0]:
        raise ValueError("each key needs one number")
    built = np.zeros((keys.shape[0] * 4 // 3 + 8, 2), np.uint32)
    cdef uint32_t[:, ::1] slots = built
    cdef Table table = Table(&slots[0, 0], slots.shape[0])
    cdef Py_ssize_t k
    cdef uint64_t at
    for k in range(keys.shape[0]):
        if not find(&table, keys[k]):
            at = home_of(&table, keys[k])
            while slots[at, 1]:
                at = (at + 1) % table.size
            slots[at, 0], slots[at, 1] = <uint32_t>keys[k], numbers[k]
    return built

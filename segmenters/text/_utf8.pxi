# From UTF-8 to Gaps, with no Python strings and without the GIL.

cdef inline bint continues(uint8_t byte) noexcept nogil:
    return byte & 0xC0 == 0x80


cdef Py_ssize_t count_characters(const uint8_t* data, Py_ssize_t size) noexcept nogil:
    cdef Py_ssize_t i, start = 0, count = 0
    cdef uint8_t few  # a narrow sum lets the compiler take many bytes at a time
    while start < size:
        few = 0
        for i in range(start, min(start + 240, size)):
            few += <int8_t>data[i] >= -0x40
        count += few
        start += 240
    return count


cdef inline Py_ssize_t decode_threes(const uint8_t* data, Py_ssize_t most, uint32_t* codes) noexcept nogil:
    """How many characters of three bytes it found in a row, as Chinese has them. It reads one byte more."""
    cdef Py_ssize_t count
    cdef uint32_t four, code
    for count in range(most):
        memcpy(&four, data + 3 * count, 4)
        code = (four & 0xF) << 12 | four >> 2 & 0xFC0 | four >> 16 & 0x3F
        if four & 0xC0C0F0 != 0x8080E0 or code < 0x800 or code >> 11 == 0x1B:  # the last is a surrogate
            return count
        codes[count] = code
    return most


cdef Py_ssize_t decode(const uint8_t* data, Py_ssize_t size, uint32_t* codes, Py_ssize_t room) noexcept nogil:
    """How many characters it wrote, or -1 - the offset of the first byte that begins no valid character."""
    cdef Py_ssize_t threes, i = 0, count = 0
    cdef uint32_t code, lead
    cdef uint8_t last[4]
    while i < size and count < room:
        lead = data[i]
        if lead - 0xE0 < 16U and i + 2 < size:
            if i + 3 < size:
                threes = decode_threes(data + i, min((size - i - 1) // 3, room - count), codes + count)
            else:  # no byte follows the last character
                last[0], last[1], last[2], last[3] = lead, data[i + 1], data[i + 2], 0
                threes = decode_threes(last, 1, codes + count)
            if not threes:
                break
            i, count = i + 3 * threes, count + threes
            continue
        elif lead < 0x80:
            code = lead
            i += 1
        elif 0xC2 <= lead < 0xE0 and i + 1 < size and continues(data[i + 1]):
            code = (lead & 0x1F) << 6 | data[i + 1] & 0x3F
            i += 2
        elif lead & 0xF8 == 0xF0 and i + 3 < size:
            code = (lead & 7) << 18 | (data[i + 1] & 0x3F) << 12 | (data[i + 2] & 0x3F) << 6 | data[i + 3] & 0x3F
            if not (continues(data[i + 1]) & continues(data[i + 2]) & continues(data[i + 3])):
                break
            if not 0x10000 <= code < 0x110000:
                break
            i += 4
        else:
            break
        codes[count] = code
        count += 1
    return count if i == size else -1 - i


def gaps_of_utf8(const uint8_t[::1] data not None, const int64_t[::1] offsets not None,
                 const uint8_t[::1] absent not None, Py_ssize_t first_row=0):
    cdef Py_ssize_t k, at, length = 0, count = absent.shape[0], size = count
    cdef const uint8_t* start = &data[0] if data.shape[0] else <const uint8_t*>b""
    cdef Gaps gaps = Gaps.__new__(Gaps)
    if offsets.shape[0] != count + 1:
        raise ValueError("the offsets are not those of these texts")
    for k in range(count + 1):
        if not (offsets[k - 1] if k else 0) <= offsets[k] <= data.shape[0]:
            raise InputError(f"the column is damaged: the offsets of row {first_row + max(k - 1, 0)} are impossible")
    with nogil:
        size += count_characters(start + offsets[0], offsets[count] - offsets[0])
        for k in range(count):
            if absent[k]:  # any bytes may lie under it
                size -= count_characters(start + offsets[k], offsets[k + 1] - offsets[k])
        allocate(gaps, count, size)
        for k in range(count):
            at = gaps.first[k]
            length = 0 if absent[k] else decode(
                start + offsets[k], offsets[k + 1] - offsets[k], gaps.code + at, gaps.size - at - (count - k)
            )
            if length < 0:
                break
            gaps.first[k + 1] = at + length + 1
        else:
            find_all_rules(gaps)
    if length < 0:
        raise InputError(f"row {first_row + k} is not valid UTF-8, from its byte {-1 - length} on (both count from 0)")
    return gaps

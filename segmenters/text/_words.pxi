# From Python strings to code points, and from cuts back to strings. A `str` here may be of a subclass.

cdef extern from *:
    void __builtin_prefetch(const void* address)

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    str PyUnicode_New(Py_ssize_t, Py_UCS4)
    str PyUnicode_Substring(object, Py_ssize_t, Py_ssize_t)

cdef enum:
    SHARED_BITS = 13

cdef struct Shared:
    uint64_t key  # the first character, the last, and the length
    PyObject* word

# Nine words in ten have one or two characters, and sharing recent ones is cheaper than making them.
cdef Shared shared[1 << SHARED_BITS]


cdef void copy_codes(str text, uint32_t* codes) noexcept:
    cdef Py_ssize_t i, length = len(text)
    cdef int width = PyUnicode_KIND(text)
    cdef void* data = PyUnicode_DATA(text)
    if width == 2:
        for i in range(length):
            codes[i] = (<uint16_t*>data)[i]
    elif width == 1:
        for i in range(length):
            codes[i] = (<uint8_t*>data)[i]
    else:
        for i in range(length):
            codes[i] = (<uint32_t*>data)[i]


cdef str text_of(const uint32_t* codes, Py_ssize_t length):
    return PyBytes_FromStringAndSize(<const char*>codes, 4 * length).decode("utf-32-le", "surrogatepass")


cdef inline str new_word(const uint16_t* units, Py_ssize_t length):
    cdef str word = PyUnicode_New(length, 0xFFFF)
    cdef uint16_t* target = <uint16_t*>PyUnicode_DATA(word)
    cdef Py_ssize_t i
    for i in range(length):
        target[i] = units[i]
    return word


cdef inline uint64_t key_of(const uint16_t* units, Py_ssize_t start, Py_ssize_t end) noexcept:
    return units[start] | <uint64_t>units[end - 1] << 16 | <uint64_t>(end - start) << 32


cdef inline Shared* place_of(uint64_t key) noexcept:
    return &shared[key * 0x9E3779B97F4A7C15ULL >> (64 - SHARED_BITS)]


cdef inline str word_in(str text, const uint16_t* units, Py_ssize_t start, Py_ssize_t end):
    if units == NULL:
        return PyUnicode_Substring(text, start, end)
    cdef uint64_t key = key_of(units, start, end)
    cdef Shared* place = place_of(key)
    if place.key == key:
        return <str>place.word
    # A string must be stored in the narrowest width that fits, so only sure cases are built here.
    cdef str word = PyUnicode_Substring(text, start, end) if units[start] < 256 else new_word(units + start, end - start)
    if end - start <= 2:
        Py_INCREF(word)
        Py_XDECREF(place.word)
        place.key, place.word = key, <PyObject*>word
    return word


cdef inline const uint16_t* units_of(str text) noexcept:
    return <uint16_t*>PyUnicode_DATA(text) if PyUnicode_KIND(text) == 2 else NULL


cdef str word_of(str text, Py_ssize_t start, Py_ssize_t end):
    """text[start:end], for 0 <= start < end <= len(text)."""
    return word_in(text, units_of(text), start, end)


cdef list words_at(str text, const uint8_t* cuts):
    """`cuts` holds 0 or 1 for each slot; the text's two ends count as cut."""
    cdef Py_ssize_t i, count = 1, start = 0, length = len(text)
    cdef const uint16_t* units = units_of(text)
    cdef Py_ssize_t few_ends[256]
    if length == 0:
        return []
    for i in range(1, length):
        count += cuts[i]
    cdef list words = PyList_New(count)
    cdef Py_ssize_t done = 0, first = 1, found, k, begin
    while done < count:
        # Collecting the ends first leaves no branch that depends on a cut.
        found = 0
        for i in range(first, min(first + 255, length)):
            few_ends[found] = i
            found += cuts[i]
        first += 255
        if first >= length:
            few_ends[found] = length
            found += 1
        if units != NULL:
            begin = start
            for k in range(found):
                __builtin_prefetch(place_of(key_of(units, begin, few_ends[k])).word)
                begin = few_ends[k]
        for k in range(found):
            word = word_in(text, units, start, few_ends[k])
            Py_INCREF(word)
            PyList_SET_ITEM(words, done + k, word)
            start = few_ends[k]
        done += found
    return words

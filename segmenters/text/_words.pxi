# From Python strings to code points, and from cuts back to strings. A `str` here may be of a subclass.

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    str PyUnicode_New(Py_ssize_t, Py_UCS4)
    str PyUnicode_Substring(object, Py_ssize_t, Py_ssize_t)

cdef enum:
    PAIR_BITS = 13

# Nine words in ten have one or two characters, and sharing those strings is cheaper than making them.
cdef PyObject* single_characters[0x10000]
cdef PyObject* recent_pairs[1 << PAIR_BITS]
cdef uint32_t recent_pair_keys[1 << PAIR_BITS]


cdef inline bint is_invisible(uint32_t code) noexcept nogil:
    """As INVISIBLE in invisible.py."""
    return (
        (code == 0xAD) | (code == 0xFEFF) | (code - 0x200B < 5U) | (code - 0x202A < 5U) | (code - 0x2060 < 10U)
    )


cdef bint copy_codes(str text, uint32_t* codes) noexcept:
    """Gives whether the text has an invisible character."""
    cdef Py_ssize_t i, length = len(text)
    cdef int width = PyUnicode_KIND(text), found = 0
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
    for i in range(length):
        found |= is_invisible(codes[i])
    return found


cdef inline str new_word(const uint16_t* units, Py_ssize_t length):
    cdef str word = PyUnicode_New(length, 0xFFFF)
    cdef uint16_t* target = <uint16_t*>PyUnicode_DATA(word)
    cdef Py_ssize_t i
    for i in range(length):
        target[i] = units[i]
    return word


cdef inline str word_in(str text, const uint16_t* units, Py_ssize_t start, Py_ssize_t end):
    cdef str word
    cdef uint32_t key, place
    # A string must be stored in the narrowest width that fits, so only sure cases are built here.
    if units == NULL or units[start] < 256:
        return PyUnicode_Substring(text, start, end)
    if end - start == 1:
        if single_characters[units[start]] == NULL:
            word = new_word(units + start, 1)
            Py_INCREF(word)
            single_characters[units[start]] = <PyObject*>word
        return <str>single_characters[units[start]]
    if end - start > 2:
        return new_word(units + start, end - start)
    key = <uint32_t>units[start] << 16 | units[start + 1]
    place = <uint32_t>(key * 2654435761U) >> (32 - PAIR_BITS)
    if recent_pair_keys[place] != key:
        word = new_word(units + start, 2)
        Py_INCREF(word)
        Py_XDECREF(recent_pairs[place])
        recent_pairs[place], recent_pair_keys[place] = <PyObject*>word, key
    return <str>recent_pairs[place]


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
    cdef Py_ssize_t done = 0, first = 1, found, k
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
        for k in range(found):
            word = word_in(text, units, start, few_ends[k])
            Py_INCREF(word)
            PyList_SET_ITEM(words, done + k, word)
            start = few_ends[k]
        done += found
    return words

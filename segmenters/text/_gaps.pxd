from libc.stdint cimport int8_t, int64_t, uint8_t, uint32_t

cdef enum:
    SHORT_TEXT = 200  # handing over the GIL would cost more than working through this many slots


cdef class Gaps:
    cdef readonly list texts
    cdef Py_ssize_t count, size  # of texts, and of slots
    cdef int64_t* first  # [count + 1]
    cdef uint32_t* code
    cdef uint32_t* char_
    cdef float* score
    cdef uint8_t* kind
    cdef int8_t* rule
    cdef uint8_t* stage
    #: Whether any text has a character that is not shown, such as a zero-width space.
    cdef readonly bint has_invisible
    # While a text is `unweighed`, the scores that the model gave it have only their signs right.
    cdef uint8_t* unweighed  # [count]
    cdef Weigher weigher
    cdef void* weigher_memory
    cdef dict arrays
    cdef object block

    cdef int lay_out(self, texts) except -1
    cdef str text_at(self, Py_ssize_t k)
    cdef int weigh(self, Py_ssize_t k) except -1 nogil
    cdef int weigh_all(self) except -1
    cdef object array(self, str name)
    cpdef list words(self)


cdef class Weigher:
    """A model that decides first, and works out how sure it is only for the texts where that is asked."""

    cdef int weigh(self, Gaps gaps, Py_ssize_t k) except -1 nogil


cdef inline Gaps gaps_of(object gaps):
    if gaps is None:
        raise TypeError("a stage needs Gaps, not None")
    return <Gaps?>gaps


cdef str word_of(str text, Py_ssize_t start, Py_ssize_t end)
cdef list words_at(str text, const uint8_t* cuts)

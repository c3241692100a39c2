from libc.stdint cimport uint8_t, uint32_t

cdef void copy_codes(str text, uint32_t* codes) noexcept
cdef list words_at(str text, const uint8_t* cuts)

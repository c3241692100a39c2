from libc.stdint cimport uint8_t

from segmenters.text._gaps cimport Gaps

# What the stages after the model have said, as one byte for each slot.
cdef enum:
    FIRM = 1  # no name and no coarse word goes across this gap
    HINTED = 2  # the word that starts here is a hint
    FORCED = 4  # or an entry that is always one word
    OWN_KIND_SHIFT = 3  # above this: 0, or the kind of name that its tag gives it, or NO_NAME
    NO_NAME = 4


cdef uint8_t* marks_of(Gaps gaps, bytearray marks) except NULL

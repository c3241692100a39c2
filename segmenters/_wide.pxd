cdef extern from "segmenters/_wide.h":
    # Cython has no attributes for functions, so this one is written as a part of the return type.
    ctypedef void wide_void "WIDE void"

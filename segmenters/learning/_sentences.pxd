from segmenters.learning._batch cimport Slots
from segmenters.learning._table cimport Table


cdef void recall_sentences(Table pages, const Slots* t) noexcept nogil

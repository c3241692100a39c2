from segmenters.learning._learned cimport Learned
from segmenters.learning._lesson cimport Lesson
from segmenters.learning._window cimport Window

cdef int learn_window(Learned learned, Window* window, Lesson* lesson) except -1 nogil

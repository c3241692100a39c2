# Whether a hint may take a place in a text. Included by _dictionary.pyx.

cdef enum:
    LONGEST_COMMON = 4  # as in common_words.py

cdef struct Common:
    uint64_t key
    double log_count


@cython.final
cdef class CommonWords:
    cdef Table table

    def __init__(self, dict by_frequency):
        cdef uint64_t key = 0
        cdef double log_count
        cdef Py_UCS4 character
        self.table = Table(sizeof(Common))
        for count, words in by_frequency.items():
            log_count = log(count)
            for character in <str?>words + " ":
                if character != " ":
                    key = extend(key, character)
                elif key:
                    (<Common*>self.table.edit(key)).log_count = log_count
                    key = 0


cdef inline double log_count_of(CommonWords common, const Slots* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """0 for a string that is no common word."""
    if end - start > LONGEST_COMMON:
        return 0
    return (<Common*>find(common.table, key_of(0, t.chars + start, end - start))).log_count


cdef double sureness(CommonWords common, const Slots* t, Py_ssize_t gap) noexcept nogil:
    """How much speaks for the word across an uncut gap: the model's log-odds, and how common the word is."""
    cdef Py_ssize_t start = gap, end
    cdef double commonest = 0
    while start == gap or (t.scores[start] <= 0 and gap - start < LONGEST_COMMON - 1):
        start -= 1
        for end in range(gap + 1, start + LONGEST_COMMON + 1):
            commonest = max(commonest, log_count_of(common, t, start, end))
            if t.scores[end] > 0:
                break
    return 1.5 * commonest - t.scores[gap]


cdef int hint_fits(CommonWords common, Place* place, Py_ssize_t start, Py_ssize_t end) except -1 nogil:
    cdef const Slots* t = &place.text
    cdef Py_ssize_t i
    for i in range(start, end + 1):
        if t.stages[i] == DICTIONARY and (t.scores[i] > 0) != (i == start or i == end):
            return False
    if t.scores[start] > 0 and t.scores[end] > 0:
        return True
    weigh(place)
    cdef double most = 8 if end - start <= 2 else 12
    return (t.scores[start] > 0 or sureness(common, t, start) < most) and (
        t.scores[end] > 0 or sureness(common, t, end) < most
    )

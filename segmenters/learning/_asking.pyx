"""What the tables can say without changing anything. `suggest` and `discover` ask them."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from segmenters.learning._batch cimport Slots, part, slots_of
from segmenters.learning._deciding cimport score_gaps
from segmenters.learning._learned cimport Learned
from segmenters.learning._table cimport extend, find
from segmenters.learning._window cimport SEEN, WINDOW, Row, Window, doubted_mark, read_window, take_scores, window_end
from segmenters.learning._words cimport match_words
from segmenters.text._gaps cimport Gaps, gaps_of

import numpy as np


cdef void survey(Learned learned, Slots text, float* opinions, uint8_t* is_judged) noexcept nogil:
    cdef Window window
    cdef short gaps[WINDOW]
    cdef Py_ssize_t start, end = 0
    cdef int i
    window.constants = &learned.constants
    while end < text.length:
        start, end = end, window_end(&text, end, text.length)
        window.text = part(&text, start, end)
        read_window(&window, learned.rows)
        take_scores(&window)
        match_words(&window, learned.rows)
        for i in range(1, end - start):
            gaps[i - 1] = i
            # A judgment against the model that waits for a second one is worth asking for again.
            is_judged[start + i] = window.marks[i] & (SEEN | doubted_mark(window.cut[i])) != 0
        score_gaps(learned, &window, gaps, end - start - 1, opinions + start)


def opinions_of(Learned learned not None, gaps):
    cdef Gaps batch = gaps_of(gaps)
    opinions, is_judged = np.array(batch.scores), np.zeros(batch.size, np.uint8)
    cdef float[::1] scores = opinions
    cdef uint8_t[::1] marks = is_judged
    cdef Py_ssize_t k, first
    cdef Slots slots
    if batch.size:
        slots = slots_of(batch)
        with nogil:
            for k in range(batch.count):
                first = batch.first[k]
                survey(learned, part(&slots, first, batch.first[k + 1] - 1), &scores[first], &marks[first])
    return opinions, is_judged.view(np.bool_)


def was_word(Learned learned not None, str folded not None):
    cdef uint64_t key = 0
    cdef Py_UCS4 char_
    for char_ in folded:
        key = extend(key, <uint32_t>char_)
    return key != 0 and (<Row*>find(learned.rows, key)).yes > 0

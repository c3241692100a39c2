"""The residual learner: Bayesian logistic regression on top of the base model's score of each gap.

Each weight is a Gaussian, updated once for each judgment. ADPMM's verdict on the gap is one of the features,
so the regression learns how far to believe it. This module takes texts through the others, a window at a time.
"""

cimport cython
from libc.stdint cimport int8_t, uint8_t, uint32_t

from segmenters.learning._batch cimport Slots, decisions_of, part
from segmenters.learning._deciding cimport list_contested, may_change, overturn, score_gaps
from segmenters.learning._learned cimport Learned
from segmenters.learning._lesson cimport Lesson
from segmenters.learning._sentences cimport recall_sentences
from segmenters.learning._updating cimport learn_window
from segmenters.learning._window cimport WINDOW, Window, read_window, take_scores, window_end
from segmenters.learning._words cimport match_words
from segmenters.text._gaps cimport SHORT_TEXT, Gaps, gaps_of

import numpy as np

cdef struct Lessons:  # the arrays of a Lesson for a whole batch
    uint32_t first_number
    const int8_t* scopes
    const int8_t* judged
    uint8_t* held
    uint8_t* disputed


@cython.final
cdef class Residual(Learned):
    #: Set while the tables are written to, which is done without the GIL.
    cdef public bint changing

    def apply_if_brief(self, gaps):
        """Whether it could be done without giving up the GIL, which then serves as the lock."""
        cdef Gaps batch = gaps_of(gaps)
        if batch.size > SHORT_TEXT or self.changing:
            return False
        if batch.size and self.sentences.used:
            run(self, batch, decisions_of(batch), NULL, True)
        return True

    def apply(self, gaps, bint recall=True):
        """Without `recall`, the corrected sentences and contexts are cut as any other text would be."""
        cdef Gaps batch = gaps_of(gaps)
        cdef Slots slots
        if batch.size and self.sentences.used:
            slots = decisions_of(batch)
            with nogil:
                run(self, batch, slots, NULL, recall)

    def learn(self, gaps, const int8_t[::1] judgments not None, const int8_t[::1] scopes not None, uint32_t earlier):
        """Returns a Lesson's `held` and `disputed`. `earlier` counts the corrections before these.

        It leaves in `gaps` what each text would have got just before it was learned.
        """
        cdef Gaps batch = gaps_of(gaps)
        if judgments.shape[0] != batch.size or scopes.shape[0] != batch.count:
            raise ValueError("the judgments are not those of these texts")
        cdef Slots slots = decisions_of(batch)
        results = np.zeros((2, batch.size), np.uint8)
        cdef uint8_t[:, ::1] written = results
        cdef Lessons lessons = Lessons(earlier + 1, &scopes[0], &judgments[0], &written[0, 0], &written[1, 0])
        with nogil:
            run(self, batch, slots, &lessons, False)
        return results


cdef inline Py_ssize_t texts_in_window(Gaps batch, Py_ssize_t first) noexcept nogil:
    """The end of the texts from `first` on that fit one window, or of that one alone."""
    cdef Py_ssize_t last = first + 1
    while last < batch.count and batch.first[last + 1] - 1 - batch.first[first] <= WINDOW:
        last += 1
    return last


cdef int run(Learned learned, Gaps batch, Slots slots, const Lessons* lessons, bint recall) except -1 nogil:
    """Learns the lessons or, if there are none, applies what was learned."""
    cdef Window window
    cdef Lesson lesson
    cdef short gaps[WINDOW]
    cdef float scores[WINDOW]
    cdef Py_ssize_t k, start, end, texts_end, first, last = 0
    cdef int count
    # Until habits apply, most texts are passed over, and need not be weighed. So each is then read alone.
    cdef bint together = learned.evidence.is_trusted and not lessons
    window.constants = &learned.constants
    while last < batch.count:
        first, last = last, texts_in_window(batch, last) if together else last + 1
        end, texts_end = batch.first[first], batch.first[last] - 1
        if texts_end - end > WINDOW:
            batch.weigh(first)
        while end < texts_end:
            start, end = end, window_end(&slots, end, texts_end)
            window.text = part(&slots, start, end)
            read_window(&window, learned.rows)
            if not lessons and not may_change(learned, &window):
                continue
            for k in range(first, last):
                batch.weigh(k)
            take_scores(&window)
            match_words(&window, learned.rows)
            if lessons:
                lesson.scope, lesson.number = lessons.scopes[first], lessons.first_number + first
                lesson.judged, lesson.held = lessons.judged + start, lessons.held + start
                lesson.disputed = lessons.disputed + start
                learn_window(learned, &window, &lesson)
            else:
                count = list_contested(learned, &window, gaps)
                score_gaps(learned, &window, gaps, count, scores)
                overturn(learned, &window, gaps, count, scores, recall)
        for k in range(first, last if recall else first):
            window.text = part(&slots, batch.first[k], batch.first[k + 1] - 1)
            recall_sentences(learned.sentences, &window.text)
    return 0

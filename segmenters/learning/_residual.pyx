"""The residual learner: Bayesian logistic regression on top of the base model's score of each gap.

Each weight is a Gaussian, updated once for each judgment. ADPMM's verdict on the gap is one of the features,
so the regression learns how far to believe it.
"""

cimport cython
from libc.math cimport exp, fabsf
from libc.stdint cimport int8_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from segmenters.learning._adpmm cimport Mixture, Samples, classify, judge
from segmenters.learning._batch cimport ADPMM, RESIDUAL, Slots, decisions_of, part
from segmenters.learning._sentences cimport recall_sentences
from segmenters.learning._table cimport Table, confirm, extend, fetch, find, prefetch, prefetch_memory
from segmenters.text._gaps cimport SHORT_TEXT, Gaps, gaps_of
from segmenters.text._rules cimport ATOM_CUT, DIGIT, PUNCTUATION, SCRIPT

from importlib.resources import files

import numpy as np

from segmenters.learning import _sentences
from segmenters.learning.roles import ROLES, TERM_ROLES
from segmenters.text.common_words import common_words

include "_sites.pxi"
include "_everyday.pxi"
include "_evidence.pxi"
include "_words.pxi"
include "_features.pxi"

ROW_BYTES = (_sentences.ROW_BYTES, sizeof(Row), sizeof(Context), sizeof(Samples), sizeof(Mixture))


@cython.final
cdef class Tables:
    """Learned state, as the kernel reads and writes it."""

    cdef float[::1] dense_view, evidence_view
    cdef float* dense  # the means of the general weights, apart from their precisions to spare the cache
    cdef float* precisions
    cdef Evidence* evidence
    cdef Table sentences, rows, contexts, samples, mixtures
    #: Set while the tables are written to, which is done without the GIL.
    cdef public bint changing

    def __cinit__(self, float[::1] dense not None, float[::1] evidence not None, *tables):
        widths = tuple([(<Table?>table).width for table in tables if table is not None])
        if (dense.shape[0], evidence.shape[0], widths) != (2 * weight_count(), EVIDENCE_FLOATS, ROW_BYTES):
            raise ValueError("these are not the arrays and tables of a learner")
        load_everyday()
        self.dense_view, self.evidence_view = dense, evidence
        self.dense, self.precisions = &dense[0], &dense[dense.shape[0] // 2]
        self.evidence = <Evidence*>&evidence[0]
        self.sentences, self.rows, self.contexts, self.samples, self.mixtures = tables

    def apply_if_brief(self, gaps):
        """Whether it could be done without giving up the GIL, which then serves as the lock."""
        cdef Gaps batch = gaps_of(gaps)
        if batch.size > SHORT_TEXT or self.changing:
            return False
        if batch.size and self.sentences.used:
            run(self, batch, decisions_of(batch), NULL, NULL)
        return True

    def apply(self, gaps):
        cdef Gaps batch = gaps_of(gaps)
        cdef Slots slots
        if batch.size and self.sentences.used:
            slots = decisions_of(batch)
            with nogil:
                run(self, batch, slots, NULL, NULL)

    def times_judged(self, gaps):
        cdef Gaps batch = gaps_of(gaps)
        counts = np.zeros(batch.size, np.uint8)
        cdef uint8_t[::1] count = counts
        cdef uint64_t previous = extend(0, 0)
        cdef uint32_t char_
        cdef Py_ssize_t i
        with nogil:
            for i in range(batch.size):
                char_ = either(batch.kind[i] == DIGIT, ord("0"), batch.char_[i])
                count[i] = (<Samples*>find(self.samples, extend(previous, char_))).count
                previous = extend(0, char_)
        return counts

    def learn(self, gaps, const int8_t[::1] judgments not None, const int8_t[::1] scopes not None):
        """Leaves in `gaps` what each text would have got just before it was learned."""
        cdef Gaps batch = gaps_of(gaps)
        if judgments.shape[0] != batch.size or scopes.shape[0] != batch.count:
            raise ValueError("the judgments are not those of these texts")
        cdef Slots slots = decisions_of(batch)
        with nogil:
            run(self, batch, slots, &judgments[0], &scopes[0])


include "_deciding.pxi"
include "_updating.pxi"


cdef int run(Tables learned, Gaps batch, Slots slots, const int8_t* judgments, const int8_t* scopes) except -1 nogil:
    cdef Window window
    cdef short gaps[WINDOW]
    cdef float scores[WINDOW]
    cdef Py_ssize_t k, i, start, end, text_end
    cdef int count
    for k in range(batch.count):
        end, text_end = batch.first[k], batch.first[k + 1] - 1
        if text_end - end > WINDOW:
            batch.weigh(k)
        while end < text_end:
            start, end = end, window_end(&slots, end, text_end)
            window.text = part(&slots, start, end)
            read_window(&window, learned.rows)
            if not judgments and not may_change(learned, &window):
                continue
            batch.weigh(k)
            for i in range(end - start + 1):
                window.sites[i].score = window.text.scores[i]
            match_words(&window, learned.rows)
            if judgments:
                learn_window(learned, &window, judgments + start, scopes[k])
            else:
                count = list_contested(learned, &window, gaps)
                score_gaps(learned, &window, gaps, count, scores)
                overturn(learned, &window, gaps, count, scores)
        if not judgments:
            window.text = part(&slots, batch.first[k], text_end)
            recall_sentences(learned.sentences, &window.text)
    return 0

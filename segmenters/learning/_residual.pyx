"""The residual learner: Bayesian logistic regression on top of the base model's score of each gap.

Each weight is a Gaussian, updated once for each judgment. ADPMM's verdict on the gap is one of the features,
so it counts for as much as it has proved right.
"""

cimport cython
from libc.math cimport exp, fabsf
from libc.stdint cimport int8_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport abs
from libc.string cimport memset

from segmenters.learning._adpmm cimport Mixture, Samples, classify, judge
from segmenters.learning._batch cimport ADPMM, RESIDUAL, Slots, part, slots_of
from segmenters.learning._table cimport Table, __builtin_prefetch, confirm, extend, fetch, find, prefetch
from segmenters.text._rules cimport ATOM_CUT, DIGIT

import numpy as np

from segmenters.learning.roles import ROLES

include "_sites.pxi"
include "_words.pxi"
include "_features.pxi"

cdef struct Context:  # two characters on each side of a gap that the user overturned
    uint64_t key
    int64_t judgment

ROW_BYTES = (sizeof(Row), sizeof(Context), sizeof(Samples), sizeof(Mixture))

cdef float LOYALTY = 0.5, CEILING = 4  # see prior_of
cdef float SURE = 4  # a judgment that agrees with a score of this size teaches nothing
cdef double MARGIN = 1  # asked of every score
cdef double STEP = 0.85, SETTLING = 3.25  # both 1 in an exact Laplace step


cdef inline float prior_of(const Site* site) noexcept nogil:
    """The base model's score, pressed below a ceiling: out of its domain a model is too sure."""
    return site.score / (1 + fabsf(site.score) / CEILING) + LOYALTY * (2 * site.cut - 1)


cdef inline uint64_t context_key(const Site* site) noexcept nogil:
    return extend(extend(site.keys[<int>BIGRAM], (site - 2).char_), site[1].char_)


cdef inline uint32_t context_bit(uint64_t key) noexcept nogil:
    return 1U << (key >> 8 & 31)


cdef inline double surprise(double margin, double variance) noexcept nogil:
    """Solves x = sigmoid(-margin - variance * x): the probability of the wrong answer after the update."""
    cdef double low = 0, high = 1, middle
    for _ in range(12):
        middle = (low + high) / 2
        if middle * (1 + exp(margin + variance * middle)) < 1:
            low = middle
        else:
            high = middle
    return low


@cython.final
cdef class Residual:
    cdef float[::1] dense_view
    cdef Weight* dense
    cdef Table rows, contexts, samples, mixtures

    def __init__(self, float[::1] dense not None, *tables):
        self.dense_view = dense
        self.dense = <Weight*>&dense[0]
        self.rows, self.contexts, self.samples, self.mixtures = tables

    def apply(self, gaps):
        self.run(gaps, NULL)

    def learn(self, gaps, const int8_t[::1] judgments):
        """Leaves in `gaps` what each text would have got just before it was learned."""
        if judgments.shape[0] != len(gaps.scores):
            raise ValueError("the judgments are not those of these texts")
        self.run(gaps, &judgments[0])

    cdef int run(self, gaps, const int8_t* judgments) except -1:
        cdef const int64_t[::1] starts = gaps.starts
        cdef Slots batch = slots_of(gaps)
        cdef Window window
        cdef float scores[WINDOW]
        cdef Py_ssize_t k, start, end
        with nogil:
            for k in range(starts.shape[0] - 1):
                start = starts[k]
                while start < starts[k + 1] - 1:
                    end = window_end(&batch, start, starts[k + 1] - 1)
                    window.text = part(&batch, start, end)
                    read_window(&window, self.rows)
                    match_words(&window, self.rows)
                    self.decide(&window, scores)
                    if judgments:
                        self.learn_window(&window, scores, judgments + start)
                    start = end
        return 0

    cdef bint overturns(self, const Site* site) noexcept nogil:
        """Whether ADPMM disagrees with the base model."""
        return site.cut != classify(<Mixture*>find(self.mixtures, site.keys[<int>BIGRAM]), site.score)

    cdef void decide(self, Window* window, float* scores) noexcept nogil:
        """Writes the regression's score of each open gap to `scores`, and changes the gaps it overturns.

        ADPMM is left out of a score that would be sure with it or without it.
        """
        cdef Slots* t = &window.text
        cdef const Site* site
        cdef const Row* bigram
        cdef Sum total
        cdef float score, shift
        cdef int i
        cdef bint by_bigram
        cdef uint64_t key
        cdef int64_t latest
        for i in range(1, t.length):
            site = &window.sites[i]
            total = Sum(site, self.dense, prior_of(site), 0)
            describe(site, 0, &total)
            scores[i] = total.particular + total.general
        for i in range(1, t.length):
            if abs(t.rules[i]) >= ATOM_CUT:
                continue
            site, score, by_bigram = &window.sites[i], scores[i], False
            bigram = site.rows[<int>BIGRAM]
            shift = self.dense[2 + site.cut].mean - self.dense[site.cut].mean
            if (2 * site.cut - 1) * score < SURE + fabsf(shift) and bigram.marks & HAS_MIXTURE:
                by_bigram = self.overturns(site)
                scores[i] = score = score + by_bigram * shift
            key = context_key(site)
            if bigram.contexts & context_bit(key):
                latest = (<Context*>find(self.contexts, key)).judgment
                if latest and (latest > 0) != (score > 0):
                    score, by_bigram = latest * SURE, True
            if (score > 0) != site.cut:
                t.scores[i] = score
                t.stages[i] = ADPMM if by_bigram else RESIDUAL

    cdef int learn_window(self, Window* window, const float* scores, const int8_t* judged) except -1 nogil:
        cdef const Slots* t = &window.text
        cdef const Site* site
        cdef bint shown[WINDOW + 1]
        cdef uint64_t bigram
        cdef int i
        for i in range(t.length + 1):
            shown[i] = t.scores[i] > 0
        for i in range(1, t.length):
            if judged[i] and abs(t.rules[i]) < ATOM_CUT and judged[i] * scores[i] < SURE:
                self.update(window.sites + i, judged[i])
        for i in range(1, t.length):
            if judged[i] and abs(t.rules[i]) < ATOM_CUT:
                site = &window.sites[i]
                bigram = site.keys[<int>BIGRAM]
                if judge(self.samples, self.mixtures, bigram, site.score, judged[i] > 0):
                    (<Row*>self.rows.edit(bigram)).marks |= HAS_MIXTURE
                if shown[i] != (judged[i] > 0):
                    (<Row*>self.rows.edit(bigram)).contexts |= context_bit(context_key(site))
                    (<Context*>self.contexts.edit(context_key(site))).judgment = judged[i]
        return count_words(window, self.rows, judged, shown)

    cdef int update(self, const Site* site, int judgment) except -1 nogil:
        """One Laplace step: each weight moves in proportion to its variance, and becomes surer."""
        cdef Features f
        cdef Weight* weights[FEATURES]
        cdef double spreads[FEATURES]
        cdef double score = prior_of(site), spread = 0, wrong, curvature
        cdef Place place
        cdef int k
        describe(site, self.overturns(site), &f)
        self.rows.make_room(SPARSE)
        for k in range(FEATURES):
            if k < SPARSE:
                place = f.sparse[k]
                weights[k] = &(<Row*>self.rows.edit(site[place.offset].keys[<int>place.source])).weights[place.field]
            else:
                weights[k] = &self.dense[f.dense[k - SPARSE]]
            spreads[k] = f.variances[k] / (1 + f.variances[k] * weights[k].precision)
            score += weights[k].mean
            spread += spreads[k]
        wrong = surprise(judgment * score - MARGIN, STEP * spread)
        curvature = wrong * (1 - wrong)
        for k in range(FEATURES):
            weights[k].mean += judgment * wrong * spreads[k]
            weights[k].precision += SETTLING * curvature / (1 + curvature * (spread - spreads[k]))
        return 0

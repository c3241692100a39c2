"""Lists the features of a corpus, and fits their weights by AdaGrad on the conditional likelihood."""

from libc.math cimport exp, expf, sqrt
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from segmenters._doors cimport all_within, divides
from segmenters.text._rules cimport ATOM_CUT, ATOM_JOIN

import numpy as np

cdef struct Sink:
    int32_t* rows  # NULL while counting
    int32_t* anchors
    Py_ssize_t count

cdef inline void foresee(Sink* sink, uint32_t row) noexcept nogil:
    pass

cdef inline void emit(Sink* sink, Py_ssize_t anchor, uint32_t row) noexcept nogil:
    if row:
        if sink.rows:
            sink.rows[sink.count] = row
            sink.anchors[sink.count] = anchor
        sink.count += 1

cdef inline void emit_all(Sink* sink, Py_ssize_t first, Py_ssize_t count, const uint32_t* rows) noexcept nogil:
    cdef Py_ssize_t a, k
    for a in range(count):
        for k in range(ALWAYS):
            emit(sink, first + a, rows[k * BLOCK + a] // ROW_SIZE)

include "_features.pxi"
include "_chain.pxi"


def list_features(layout, const int64_t[::1] starts not None, const uint32_t[::1] chars not None):
    """(first feature of each text, row of each feature, anchor of each feature in its text)."""
    cdef int64_t end = starts[len(starts) - 1] if len(starts) else -1
    if end > chars.shape[0] or not divides(starts, end, 1):
        raise ValueError("the starts are not those of these texts")
    cdef FeatureTables holder = FeatureTables(layout)
    cdef Py_ssize_t k, texts = starts.shape[0] - 1
    cdef uint64_t[::1] scratch = np.empty(feature_scratch(np.diff(starts).max()) // 8 + 1, np.uint64)
    cdef int64_t[::1] firsts = np.zeros(texts + 1, np.int64)
    cdef int32_t[::1] rows, anchors
    cdef Sink sink = Sink(NULL, NULL, 0)
    for counting in (True, False):
        with nogil:
            for k in range(texts):
                find_features(&holder.tables, &chars[starts[k]], starts[k + 1] - starts[k] - 1, &scratch[0], &sink)
                firsts[k + 1] = sink.count
        if counting:
            rows, anchors = np.empty(sink.count, np.int32), np.empty(sink.count, np.int32)
            sink = Sink(&rows[0], &anchors[0], 0)
    return np.asarray(firsts), np.asarray(rows), np.asarray(anchors)


cdef inline float draw(uint64_t key) noexcept nogil:
    """A number in [0, 1) that depends on `key` alone (SplitMix64's finaliser)."""
    key = (key ^ (key >> 30)) * 0xBF58476D1CE4E5B9ULL
    key = (key ^ (key >> 27)) * 0x94D049BB133111EBULL
    return <float>(key >> 40) / (1 << 24)


cdef extern from *:
    """
    static inline void add_floats(float *restrict sum, const float *restrict row) {
        for (int k = 0; k < 16; k++) sum[k] += row[k];
    }
    static inline void adagrad(float *restrict row, float *restrict squares, const float *restrict gradient,
                               float rate) {
        for (int p = 0; p < 4; p++) {
            const float *g = gradient + 4 * p;
            squares[p] += g[0] * g[0] + g[1] * g[1] + g[2] * g[2] + g[3] * g[3];
        }
        for (int p = 0; p < 4; p++) {
            float norm = rate / sqrtf(squares[p]);
            for (int t = 0; t < 4; t++) row[4 * p + t] -= norm * gradient[4 * p + t];
        }
    }
    """
    void add_floats(float* total, const float* row) nogil
    void adagrad(float* row, float* squares, const float* gradient, float rate) nogil


cdef class Trainer:
    """A parameter is [4 characters][4 tags], like a row; several parameters add up to one row."""

    cdef readonly object weights, steps
    cdef float[:, ::1] weight, squares
    cdef double[::1] step, step_squares
    cdef const float[::1] dropout, rates
    cdef const uint8_t[::1] family
    cdef float margin
    # For one sentence. `scores` and `gradient` are [characters -2 .. length + 1][4].
    cdef float[::1] scores, gradient, blocks
    cdef double[::1] factors, alpha, beta
    cdef uint8_t[::1] wrong
    cdef int32_t[::1] kept

    def __init__(self, dropout, family, steps, rates, margin, longest, most_features):
        """Parameters of one family are dropped together at an anchor, each with its own chance."""
        if not len(dropout) == len(family) == len(rates) or len(steps) != 8 or longest < 1:
            raise ValueError("each parameter needs a dropout, a family and a rate, and there are 8 steps")
        self.dropout, self.family, self.rates, self.margin = dropout, family, rates, margin
        self.weight = self.weights = np.zeros((len(dropout), 16), np.float32)
        self.squares = np.full((len(dropout), 4), 0.5, np.float32)
        self.step = self.steps = np.array(steps, np.float64)
        self.step_squares = np.full(8, 100.0)
        self.scores, self.gradient = np.zeros((2, 4 * (longest + 4)), np.float32)
        self.blocks = np.zeros(16 * (longest + 3), np.float32)
        self.factors, self.alpha, self.beta = np.zeros((3, 4 * longest))
        self.wrong = np.zeros(longest + 4, np.uint8)
        self.kept = np.zeros(most_features, np.int32)

    def learn(self, examples, const int64_t[::1] order not None, uint64_t seed):
        cdef const int64_t[::1] starts = examples.starts, firsts = examples.firsts
        cdef const int32_t[::1] parameters = examples.parameters, anchors = examples.anchors
        cdef const uint8_t[::1] cuts = examples.cuts
        cdef const int8_t[::1] rules = examples.rules
        cdef const float[:, ::1] prior = examples.prior
        cdef Py_ssize_t n, k, at, length, kept
        cdef Py_ssize_t slots = min(len(cuts), len(rules), len(cuts) if prior is None else len(prior))
        cdef Py_ssize_t features = min(len(parameters), len(anchors)), longest = len(self.wrong) - 4
        if not all_within(order, 0, min(len(starts), len(firsts)) - 1) or (prior is not None and prior.shape[1] != 4):
            raise ValueError("an example does not exist, or its prior has the wrong shape")
        with nogil:
            for n in range(order.shape[0]):
                k = order[n]
                if not (
                    0 <= starts[k] < starts[k + 1] <= slots and 1 < starts[k + 1] - starts[k] <= longest + 1
                    and 0 <= firsts[k] < firsts[k + 1] <= features
                    and firsts[k + 1] - firsts[k] <= self.kept.shape[0]
                    and all_within(parameters[firsts[k] : firsts[k + 1]], 0, self.weight.shape[0])
                    and all_within(anchors[firsts[k] : firsts[k + 1]], -1, longest)
                    and all_within(cuts[starts[k] : starts[k + 1]], 0, 2)
                ):
                    raise ValueError("an example lies outside its arrays")
                at, length = starts[k], starts[k + 1] - starts[k] - 1
                kept = self.find_scores(
                    &parameters[firsts[k]], &anchors[firsts[k]], firsts[k + 1] - firsts[k], length,
                    &prior[at, 0] if prior is not None else NULL, (seed << 40) + 8 * at,
                )
                self.find_gradient(&cuts[at], &rules[at], length)
                self.descend(&parameters[firsts[k]], &anchors[firsts[k]], kept)

    cdef Py_ssize_t find_scores(
        self, const int32_t* parameters, const int32_t* anchors, Py_ssize_t count, Py_ssize_t length,
        const float* prior, uint64_t seed,
    ) noexcept nogil:
        cdef float* blocks = &self.blocks[32]
        cdef float* block
        cdef Py_ssize_t f, i, t, kept = 0
        cdef int32_t parameter
        memset(blocks - 32, 0, 64 * (length + 3))
        for f in range(count):
            parameter = parameters[f]
            __builtin_prefetch(&self.weight[parameter, 0])
            self.kept[kept] = f
            kept += draw(seed + 8 * anchors[f] + self.family[parameter]) >= self.dropout[parameter]
        for i in range(kept):
            f = self.kept[i]
            add_floats(blocks + 16 * anchors[f], &self.weight[parameters[f], 0])
        for i in range(length):
            for t in range(4):
                block = blocks + 16 * (i - 2) + t
                self.scores[4 * i + t] = block[12] + block[16 + 8] + block[32 + 4] + block[48]
                if prior:
                    self.scores[4 * i + t] += prior[4 * i + t]
        return kept

    cdef void find_gradient(self, const uint8_t* cuts, const int8_t* rules, Py_ssize_t length) noexcept nogil:
        cdef double* factors = &self.factors[0]
        cdef double* alpha = &self.alpha[0]
        cdef double* beta = &self.beta[0]
        cdef float* gradient = &self.gradient[8]
        cdef float* scores
        cdef double steps[8]
        cdef double step_gradient[8]
        cdef double total, share
        cdef float best
        cdef Py_ssize_t i
        cdef int t, k, gold
        for k in range(8):
            steps[k], step_gradient[k] = exp(self.step[k]), 0
        for i in range(length):
            scores = &self.scores[4 * i]
            scores[2 * cuts[i] + cuts[i + 1]] -= self.margin
            best = max(max(scores[M], scores[E]), max(scores[B], scores[S]))
            for t in range(4):
                factors[4 * i + t] = expf(max(scores[t] - best, <float>-40))
            forbid(factors + 4 * i, rules[i])
        forward_backward(factors, steps, length, alpha, beta)
        memset(gradient + 4 * length, 0, 32)
        memset(&self.wrong[0], 0, length + 4)
        for i in range(length):
            gold = 2 * cuts[i] + cuts[i + 1]
            total = 0
            for t in range(4):
                total += alpha[4 * i + t] * beta[4 * i + t]
            # Most characters are soon right beyond doubt; passing over them saves most of the work.
            if alpha[4 * i + gold] * beta[4 * i + gold] > 0.995 * total:
                memset(gradient + 4 * i, 0, 16)
                continue
            memset(&self.wrong[i], 1, 4)
            for t in range(4):
                gradient[4 * i + t] = alpha[4 * i + t] * beta[4 * i + t] / total - (t == gold)
            if i:
                for k in range(8):
                    t = k & 3
                    share = alpha[4 * i - 4 + (t >> 1) + 2 * (k >> 2)] * steps[k]
                    if share > 0:
                        share /= alpha[4 * i - 4 + (t >> 1)] * steps[t] + alpha[4 * i - 2 + (t >> 1)] * steps[4 + t]
                        step_gradient[k] += share * alpha[4 * i + t] * beta[4 * i + t] / total
                step_gradient[4 * cuts[i - 1] + gold] -= 1
        for k in range(8):
            self.step_squares[k] += step_gradient[k] * step_gradient[k]
            self.step[k] -= 0.2 * step_gradient[k] / sqrt(self.step_squares[k])

    cdef void descend(self, const int32_t* parameters, const int32_t* anchors, Py_ssize_t kept) noexcept nogil:
        cdef Py_ssize_t i, f
        cdef int32_t parameter
        for i in range(kept):
            f = self.kept[i]
            if self.wrong[anchors[f] + 2]:
                parameter = parameters[f]
                adagrad(
                    &self.weight[parameter, 0], &self.squares[parameter, 0], &self.gradient[4 * anchors[f] + 4],
                    self.rates[parameter],
                )

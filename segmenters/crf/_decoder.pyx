"""Viterbi and marginals over int16 weights."""

cimport cython
from libc.math cimport copysignf, exp
from libc.stdint cimport int8_t, int16_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from segmenters.text._gaps cimport SHORT_TEXT, Gaps, Weigher, gaps_of

from segmenters.text.invisible import analysed_as_shown

cdef extern from "segmenters/crf/_rows.h" nogil:
    void add_row(int16_t* scores, const int16_t* row)
    void add_anchors(int16_t* scores, const int16_t* weights, const uint32_t* places, int rows, int stride,
                     Py_ssize_t count)

cdef extern from "segmenters/crf/_viterbi.h" nogil:
    ctypedef struct Moves:
        pass
    void find_moves(const int16_t* steps, Moves* moves)
    void find_best_path(const int16_t* emissions, const int8_t* rules, const Moves* moves, Py_ssize_t length,
                        uint8_t* cuts)

cdef extern from "segmenters/crf/_marginals.h" nogil:
    enum: FAINTEST
    float plain_log(float x)
    void find_odds(const int16_t* emissions, const int8_t* rules, const double* steps, const float* decay,
                   Py_ssize_t length, double* scratch, float* odds)

cdef enum:
    UNIT = 256  # the int16 weight that stands for 1.0
    CERTAIN = 30  # as in gaps.py
    BY_MODEL = 0
    BY_ATOM = 4
    FEW_WORDS = 3000  # scratch memory up to this many 64-bit words is on the stack

cdef struct Sink:
    const int16_t* weights  # [rows][16]
    int16_t* emissions  # [characters -2 .. length + 1][4]

cdef inline void emit(Sink* sink, Py_ssize_t anchor, uint32_t row) noexcept nogil:
    add_row(sink.emissions + 4 * (anchor - 1), sink.weights + ROW_SIZE * <size_t>row)

cdef inline void emit_all(Sink* sink, Py_ssize_t first, Py_ssize_t count, const uint32_t* rows) noexcept nogil:
    add_anchors(sink.emissions + 4 * (first - 1), sink.weights, rows, ALWAYS, BLOCK, count)

cdef inline Sink sink_into(int16_t* emissions, Py_ssize_t length, const int16_t* weights) noexcept nogil:
    memset(emissions - 8, 0, 8 * (length + 4))
    return Sink(weights, emissions)

include "_features.pxi"

cdef inline void foresee(Sink* sink, uint32_t row) noexcept nogil:
    __builtin_prefetch(sink.weights + ROW_SIZE * <size_t>row)

WEIGHT_UNIT = UNIT
TYPE_COUNT, GROUP_COUNT = TYPES, GROUPS
FIRST_CHARACTER_ROW, ROWS_PER_CHARACTER = CHARACTER_ROWS, ROWS_A_CHARACTER

cdef float decay[FAINTEST + 1]  # the factor of a tag that is so many units below its best rival
for deficit in range(FAINTEST + 1):
    decay[deficit] = exp(-<double>deficit / UNIT)


cdef inline void* allocate(size_t size) except NULL nogil:
    cdef void* memory = malloc(size + 1)
    if memory == NULL:
        with gil:
            raise MemoryError
    return memory


cdef inline Py_ssize_t length_of(Gaps gaps, Py_ssize_t k) noexcept nogil:
    return gaps.first[k + 1] - gaps.first[k] - 1


cdef inline int16_t* emissions_of(Gaps gaps, Py_ssize_t k) noexcept nogil:
    """[characters -2 .. length + 1][4], kept so that text k can be weighed later."""
    return <int16_t*>gaps.weigher_memory + 4 * (gaps.first[k] + 3 * k + 2)


@cython.final
cdef class Marginals(Weigher):
    """Forward-backward takes half as long as all the rest, and most texts never need it."""

    cdef double step_factors[8]

    def __init__(self, const int16_t[::1] steps):
        for k in range(8):
            self.step_factors[k] = exp(min(max(<double>steps[k] / UNIT, -16), 16))

    cdef int weigh(self, Gaps gaps, Py_ssize_t k) except -1 nogil:
        cdef Py_ssize_t at = gaps.first[k], length = length_of(gaps, k)
        cdef double few[FEW_WORDS]
        cdef size_t needed = 100 * (length + 3)
        cdef double* scratch = &few[0] if needed <= sizeof(few) else <double*>allocate(needed)
        cdef float* odds = <float*>(scratch + 12 * (length + 3))
        find_odds(emissions_of(gaps, k), gaps.rule + at, self.step_factors, decay, length, scratch, odds)
        resize(gaps.score + at, gaps.stage + at, odds, length)
        if scratch != few:
            free(scratch)
        return 0


cdef wide_void resize(float* scores, const uint8_t* stages, const float* odds, Py_ssize_t length) noexcept nogil:
    """Where the best path and the marginal disagree, the sign is the path's and the size is slight."""
    cdef Py_ssize_t i
    cdef float sign, score
    for i in range(length):
        sign = copysignf(1, scores[i])
        score = max(plain_log(odds[i]) * sign, <float>0.001) * sign
        scores[i] = score if stages[i] == BY_MODEL else scores[i]


@cython.final
cdef class Decoder(FeatureTables):
    cdef const int16_t* weights
    cdef Moves moves
    cdef Marginals marginals
    cdef object weight_array

    def __init__(self, layout, const int16_t[:, ::1] weights not None, const int16_t[::1] steps not None):
        if weights.shape[0] == 0 or weights.shape[1] != 16 or steps.shape[0] != 8:
            raise ValueError("a CRF has rows of 16 weights, and 8 steps")
        super().__init__(layout)
        self.weight_array = weights
        self.weights = &weights[0, 0]
        self.marginals = Marginals(steps)
        find_moves(&steps[0], &self.moves)

    cdef int decide(self, Gaps gaps) except -1 nogil:
        cdef Py_ssize_t k, longest = 0
        cdef uint64_t few[FEW_WORDS]
        for k in range(gaps.count):
            longest = max(longest, length_of(gaps, k))
        cdef size_t half = feature_scratch(longest) + 7 & ~7, needed = half * min(gaps.count, 2)
        cdef char* scratch = <char*>few if needed <= sizeof(few) else <char*>allocate(needed)
        decide_texts(self, gaps, scratch, half)
        if scratch != <char*>few:
            free(scratch)
        return 0

    cdef int decide_all(self, Gaps gaps) except -1:
        gaps.weigh_all()
        gaps.weigher_memory = allocate(8 * (gaps.size + 3 * gaps.count + 1))  # 1 for `find_odds`
        gaps.weigher = self.marginals
        if gaps.size <= SHORT_TEXT:
            return self.decide(gaps)
        with nogil:
            self.decide(gaps)
        return 0

    def analyse(self, texts):
        """Texts that were laid out already are decided in place."""
        cdef Gaps gaps = texts if type(texts) is Gaps else Gaps.__new__(Gaps)
        if gaps is not texts:
            gaps.lay_out(texts)
        if not (gaps.has_invisible and analysed_as_shown(gaps, self.analyse)):
            self.decide_all(gaps)
        return gaps

    def score(self, gaps):
        stages = gaps.stages.copy()
        self.decide_all(gaps_of(gaps))
        gaps.stages = stages

    def emissions(self, const int64_t[::1] starts not None, const uint32_t[::1] chars not None,
                  float[:, ::1] result not None):
        cdef Py_ssize_t k, i, length, longest = 0
        cdef Sink sink
        if result.shape[0] != chars.shape[0] or result.shape[1] != 4:
            raise ValueError("the emissions are not those of these texts")
        for k in range(starts.shape[0] - 1):
            if not 0 <= starts[k] < starts[k + 1] <= chars.shape[0]:
                raise ValueError("the starts are not those of these texts")
            longest = max(longest, starts[k + 1] - starts[k] - 1)
        cdef int16_t* emissions = <int16_t*>allocate(8 * (longest + 4) + feature_scratch(longest)) + 8
        with nogil:
            for k in range(starts.shape[0] - 1):
                length = starts[k + 1] - starts[k] - 1
                sink = sink_into(emissions, length, self.weights)
                find_features(&self.tables, &chars[starts[k]], length, emissions + 4 * (length + 2), &sink)
                for i in range(4 * length):
                    (&result[starts[k], 0])[i] = <float>emissions[i] / UNIT
        free(emissions - 8)


cdef void decide_texts(Decoder decoder, Gaps gaps, char* scratch, size_t half) noexcept nogil:
    """Each step waits for memory that the one before has asked for, so two texts take turns."""
    cdef Py_ssize_t i, k, walking = 0, length = 0, next_length = 0, size = gaps.size
    cdef float* scores = gaps.score
    cdef uint8_t* stages = gaps.stage
    cdef const int8_t* rules = gaps.rule
    cdef Tables tables = decoder.tables
    cdef Positions at, next_at
    cdef Sink sink, next_sink
    for k in range(gaps.count + 1):
        next_length = length_of(gaps, k) if k < gaps.count else 0
        if next_length:
            next_at = positions_in(scratch + half * (k & 1), next_length)
            find_characters(&tables, gaps.char_ + gaps.first[k], next_length, next_at)
            next_sink = sink_into(emissions_of(gaps, k), next_length, decoder.weights)
        if length:
            emit_anchors(at, length, &sink)
        if next_length:
            walking = find_pairs(tables.cells, next_at, next_length, next_sink)
        if k:
            i = gaps.first[k - 1]
            stages[i], gaps.unweighed[k - 1] = 1, length > 0
            if length:
                find_best_path(sink.emissions, rules + i, &decoder.moves, length, stages + i)
        if next_length:
            find_long_words(tables.cells, next_at, next_length, walking, &next_sink)
            at, sink = next_at, next_sink
        length = next_length
    # So far `stages` has held the cuts.
    for i in range(size):
        scores[i] = CERTAIN if stages[i] else -CERTAIN
        stages[i] = BY_ATOM if <uint8_t>(rules[i] + 1) > 2 else BY_MODEL

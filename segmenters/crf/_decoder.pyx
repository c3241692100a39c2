"""Viterbi and marginals over int16 weights."""

from libc.math cimport exp, logf
from libc.stdint cimport int8_t, int16_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memset

from segmenters.text._gaps cimport copy_codes, words_at
from segmenters.text._rules cimport ATOM_CUT, ATOM_JOIN, Text, find_rules

cdef extern from "segmenters/crf/_rows.h" nogil:
    ctypedef struct Window:
        pass
    void add_row(int16_t* scores, const int16_t* row)
    void slide(Window* window, int16_t* done, const int16_t* weights, const uint32_t* rows, int count)

cdef enum:
    ALWAYS = 8
    UNIT = 256  # the int16 weight that stands for 1.0
    FAINTEST = 24 * UNIT  # no tag counts as less likely than this beside its best rival
    SHORT_TEXT = 200  # handing over the GIL would cost more than cutting this many characters

cdef struct Sink:
    const int16_t* weights  # [rows][16]
    int16_t* emissions  # [characters -2 .. length + 1][4]
    Window window

cdef inline void emit(Sink* sink, Py_ssize_t anchor, uint32_t row) noexcept nogil:
    add_row(sink.emissions + 4 * (anchor - 1), sink.weights + 16 * <size_t>row)

cdef inline void emit_all(Sink* sink, Py_ssize_t anchor, const uint32_t* rows) noexcept nogil:
    slide(&sink.window, sink.emissions + 4 * (anchor - 1), sink.weights, rows, ALWAYS)

include "_features.pxi"
include "_chain.pxi"

cdef inline void foresee(Sink* sink, uint32_t row) noexcept nogil:
    __builtin_prefetch(sink.weights + 16 * <size_t>row)

WEIGHT_UNIT = UNIT
TYPE_COUNT, GROUP_COUNT = TYPES, GROUPS
FIRST_CHARACTER_ROW, ROWS_PER_CHARACTER = CHARACTER_ROWS, ROWS_A_CHARACTER

cdef float decay[FAINTEST + 1]
for deficit in range(FAINTEST + 1):
    decay[deficit] = exp(-<double>deficit / UNIT)


cdef inline void* allocate(size_t size) except NULL:
    cdef void* memory = malloc(size + 1)
    if memory == NULL:
        raise MemoryError
    return memory


cdef inline size_t emission_scratch(Py_ssize_t length) noexcept nogil:
    """The emissions, then what the features need; a multiple of 8."""
    return 8 * (length + 4) + feature_scratch(length)


cdef inline size_t cut_scratch(Py_ssize_t length) noexcept nogil:
    return emission_scratch(length) + 6 * (length + 1)


cdef Py_ssize_t longest_text(const int64_t[::1] starts) noexcept nogil:
    cdef Py_ssize_t k, longest = 0
    for k in range(starts.shape[0] - 1):
        longest = max(longest, starts[k + 1] - starts[k] - 1)
    return longest


cdef class Decoder(FeatureTables):
    cdef const int16_t* weights
    cdef int64_t steps[8]
    cdef double step_factors[8]
    cdef object weight_array

    def __init__(self, layout, const int16_t[:, ::1] weights, const int16_t[::1] steps):
        super().__init__(layout)
        self.weight_array = weights
        self.weights = &weights[0, 0]
        for k in range(8):
            self.steps[k] = steps[k]
            self.step_factors[k] = exp(<double>steps[k] / UNIT)

    cdef const int16_t* find_emissions(
        self, const uint32_t* chars, Py_ssize_t length, void* scratch
    ) noexcept nogil:
        cdef Sink sink
        cdef Tables tables = self.tables
        memset(&sink, 0, sizeof(Sink))
        memset(scratch, 0, 8 * (length + 4))
        sink.weights, sink.emissions = self.weights, <int16_t*>scratch + 8
        find_features(&tables, chars, length, sink.emissions + 4 * (length + 2), &sink)
        slide(&sink.window, sink.emissions + 4 * (length - 1), self.weights, NULL, 0)
        return sink.emissions

    cdef void viterbi(
        self, const int16_t* emissions, const int8_t* rules, Py_ssize_t length, uint8_t* cuts
    ) noexcept nogil:
        """`cuts` first holds the back pointers: bit t is the k of the step that reached tag t."""
        cdef int64_t never = -(<int64_t>1 << 60)
        cdef int64_t m = never, e = never, b = emissions[B], s = emissions[S]
        cdef int64_t mm, bm, me, be, eb, sb, es, ss
        cdef const int64_t* steps = self.steps
        cdef Py_ssize_t i
        cdef unsigned tag
        for i in range(1, length):
            mm, me, eb, es = m + steps[M], m + steps[E], e + steps[B], e + steps[S]
            bm, be, sb, ss = b + steps[4 + M], b + steps[4 + E], s + steps[4 + B], s + steps[4 + S]
            cuts[i] = (bm > mm) + 2 * (be > me) + 4 * ((sb > eb) + 2 * (ss > es))
            m, e = max(mm, bm) + emissions[4 * i + M], max(me, be) + emissions[4 * i + E]
            b, s = max(eb, sb) + emissions[4 * i + B], max(es, ss) + emissions[4 * i + S]
            if rules[i] >= ATOM_CUT:
                m = e = never
            elif rules[i] <= ATOM_JOIN:
                b = s = never
        tag = S if s > e else E
        for i in range(length - 1, 0, -1):
            tag = (tag >> 1) | ((cuts[i] >> tag) & 1) << 1
            cuts[i] = tag & 1
        cuts[0] = cuts[length] = 1

    cdef void find_cuts(self, uint32_t* codes, Py_ssize_t length, void* scratch, uint8_t* cuts) noexcept nogil:
        cdef uint32_t* chars = <uint32_t*>(<char*>scratch + emission_scratch(length))
        cdef uint8_t* kinds = <uint8_t*>(chars + length + 1)
        cdef Text text = Text(length, codes, chars, kinds, <int8_t*>kinds + length + 1)
        if length:
            find_rules(&text)
            self.viterbi(self.find_emissions(chars, length, scratch), text.rules, length, cuts)

    cdef void find_log_odds(
        self, const uint32_t* chars, const int8_t* rules, Py_ssize_t length, void* scratch, float* scores
    ) noexcept nogil:
        cdef const int16_t* emissions = self.find_emissions(chars, length, scratch)
        cdef double* factors = <double*>(<char*>scratch + emission_scratch(length))
        cdef double* alpha = factors + 4 * length
        cdef double* beta = alpha + 4 * length
        cdef uint8_t* cuts = <uint8_t*>(beta + 4 * length)
        cdef const int16_t* row
        cdef Py_ssize_t i, t
        cdef int best
        cdef double cut, joined
        cdef float size
        self.viterbi(emissions, rules, length, cuts)
        for i in range(length):
            row = emissions + 4 * i
            best = max(max(row[M], row[E]), max(row[B], row[S]))
            for t in range(4):
                factors[4 * i + t] = decay[min(best - row[t], <int>FAINTEST)]
            forbid(factors + 4 * i, rules[i])
        forward_backward(factors, self.step_factors, length, alpha, beta)
        for i in range(length):
            joined = alpha[4 * i + M] * beta[4 * i + M] + alpha[4 * i + E] * beta[4 * i + E]
            cut = alpha[4 * i + B] * beta[4 * i + B] + alpha[4 * i + S] * beta[4 * i + S]
            # Where the best path and the marginal disagree, the sign is the path's and the size is slight.
            size = logf(<float>((cut + 1e-11 * joined) / (joined + 1e-11 * cut))) * (2 * cuts[i] - 1)
            scores[i] = max(size, <float>0.001) * (2 * cuts[i] - 1)

    def cut(self, str text not None):
        cdef Py_ssize_t length = len(text)
        cdef size_t scratch_size = (cut_scratch(length) + 3) & ~<size_t>3
        cdef char* scratch = <char*>allocate(scratch_size + 5 * (length + 1))
        cdef uint32_t* codes = <uint32_t*>(scratch + scratch_size)
        cdef uint8_t* cuts = <uint8_t*>(codes + length + 1)
        try:
            copy_codes(text, codes)
            if length <= SHORT_TEXT:
                self.find_cuts(codes, length, scratch, cuts)
            else:
                with nogil:
                    self.find_cuts(codes, length, scratch, cuts)
            return words_at(text, cuts)
        finally:
            free(scratch)

    def cut_many(self, texts):
        cdef tuple batch = tuple(texts)
        cdef Py_ssize_t k, count = len(batch), slots = 0, longest = 0
        for text in batch:
            if not isinstance(text, str):
                raise TypeError(f"a text must be a str, not {type(text).__name__}")
            slots += len(<str>text) + 1
            longest = max(longest, len(<str>text))
        if slots <= SHORT_TEXT:
            return [self.cut(text) for text in batch]
        cdef size_t scratch_size = (cut_scratch(longest) + 7) & ~<size_t>7
        cdef char* scratch = <char*>allocate(scratch_size + 8 * (count + 1) + 5 * slots)
        cdef int64_t* starts = <int64_t*>(scratch + scratch_size)
        cdef uint32_t* codes = <uint32_t*>(starts + count + 1)
        cdef uint8_t* cuts = <uint8_t*>(codes + slots)
        try:
            starts[0] = 0
            for k in range(count):
                copy_codes(<str>batch[k], codes + starts[k])
                starts[k + 1] = starts[k] + len(<str>batch[k]) + 1
            with nogil:
                for k in range(count):
                    self.find_cuts(codes + starts[k], starts[k + 1] - starts[k] - 1, scratch, cuts + starts[k])
            return [words_at(<str>batch[k], cuts + starts[k]) for k in range(count)]
        finally:
            free(scratch)

    def score(self, const int64_t[::1] starts, const uint32_t[::1] chars, const int8_t[::1] rules,
              float[::1] scores):
        cdef Py_ssize_t k, at, length, longest = longest_text(starts)
        cdef void* scratch = allocate(emission_scratch(longest) + 97 * (longest + 1))
        with nogil:
            for k in range(starts.shape[0] - 1):
                at, length = starts[k], starts[k + 1] - starts[k] - 1
                if length:
                    self.find_log_odds(&chars[at], &rules[at], length, scratch, &scores[at])
                scores[at + length] = FAINTEST / UNIT
        free(scratch)

    def emissions(self, const int64_t[::1] starts, const uint32_t[::1] chars, float[:, ::1] result):
        cdef Py_ssize_t k, i, length
        cdef const int16_t* emissions
        cdef void* scratch = allocate(emission_scratch(longest_text(starts)))
        with nogil:
            for k in range(starts.shape[0] - 1):
                length = starts[k + 1] - starts[k] - 1
                emissions = self.find_emissions(&chars[starts[k]], length, scratch)
                for i in range(4 * length):
                    (&result[starts[k], 0])[i] = <float>emissions[i] / UNIT
        free(scratch)

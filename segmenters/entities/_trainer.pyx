"""A CRF over words, fitted by AdaGrad. A word's label may leave several tags open."""

cimport cython
from libc.math cimport expf, fabsf, sqrtf

include "_features.pxi"

# Smaller errors are not learned from, which leaves most weights at zero and collisions rare.
cdef float NEGLIGIBLE = 0.02
cdef float GLANCE_RATE = 0.3

cdef struct Row:
    float values[LANE]
    float squares[LANE]

cdef struct Chain:
    double factors[MOST + 1][TAGS]
    double steps[STEP_ROWS][TAGS]
    double before[MOST + 2][STATES]
    double scales[MOST + 1]


cdef inline int state_after(int tag) noexcept nogil:
    if tag == OUTSIDE:
        return 0
    return (tag - 1) // 4 + (STEP_ROWS if BEGIN <= (tag - 1) % 4 <= INSIDE else 1)


cdef inline bint goes_on(int tag) noexcept nogil:
    return GOING_ON >> tag & 1


cdef inline double arriving(const Chain* chain, const double* before, int tag) noexcept nogil:
    cdef double total = 0
    cdef int state
    if goes_on(tag):
        return before[STEP_ROWS + (tag - 1) // 4]
    for state in range(STEP_ROWS):
        total += before[state] * chain.steps[state][tag]
    return total


cdef inline uint16_t allowed_at(const Word* words, int k, int count, bint labelled) noexcept nogil:
    """The last word is the one after the open ones."""
    return 1 << OUTSIDE if k + 1 == count else words[k].allowed if labelled else ANY_TAG


cdef bint add_marginals(Chain* chain, const Word* words, int count, bint labelled, float* errors,
                        float* step_errors) noexcept nogil:
    """Adds those of the paths that the labels allow, or subtracts those of all. False if there is no path."""
    cdef double after[STATES]
    cdef double earlier[STATES]
    cdef double total, onward, sign = 1 if labelled else -1
    cdef int k, tag, state
    cdef uint16_t allowed
    memset(chain.before, 0, (count + 1) * STATES * sizeof(double))
    chain.before[0][0] = 1
    for k in range(count):
        total, allowed = 0, allowed_at(words, k, count, labelled)
        for tag in range(TAGS):
            if allowed >> tag & 1:
                onward = arriving(chain, chain.before[k], tag) * chain.factors[k][tag]
                chain.before[k + 1][state_after(tag)] += onward
                total += onward
        if not total > 1e-200:
            return False
        chain.scales[k] = 1 / total
        for state in range(STATES):
            chain.before[k + 1][state] *= chain.scales[k]
    for state in range(STATES):
        after[state] = 1
    for k in range(count - 1, -1, -1):
        allowed = allowed_at(words, k, count, labelled)
        memset(earlier, 0, sizeof(earlier))
        for tag in range(TAGS):
            if not allowed >> tag & 1:
                continue
            onward = chain.factors[k][tag] * chain.scales[k] * after[state_after(tag)]
            errors[LANE * k + tag] += sign * onward * arriving(chain, chain.before[k], tag)
            if goes_on(tag):
                earlier[STEP_ROWS + (tag - 1) // 4] += onward
                continue
            for state in range(STEP_ROWS):
                earlier[state] += onward * chain.steps[state][tag]
                step_errors[LANE * state + tag] += sign * onward * chain.steps[state][tag] * chain.before[k][state]
        for state in range(STATES):
            after[state] = earlier[state]
    return True


cdef inline void stepped(float* value, float* square, float error, float rate, float limit) noexcept nogil:
    square[0] += error * error
    value[0] = min(max(value[0] + rate * error / sqrtf(square[0] + 1), -limit), limit)


@cython.final
cdef class Trainer:
    cdef Lexicon lexicon
    cdef object kept
    cdef float[:, :, ::1] rows, pairs  # each weight, and the sum of its squared errors
    cdef uint64_t places, chance
    cdef float rate, unlikely, limit, glance_limit
    cdef double dropout, hiding

    def __cinit__(self, table, const float[:, ::1] glances not None, const float[:, ::1] weights not None,
                  options, float unlikely, float glance_limit, float limit):
        self.places = places_in(weights.shape[0], weights.shape[1], glances.shape[0], glances.shape[1])
        table_of(table)
        self.kept = table, filter_for(table)
        self.lexicon = lexicon_of(table, self.kept[1])
        self.rows = np.stack([weights, np.zeros_like(weights)], axis=1)
        self.pairs = np.stack([glances, np.zeros_like(glances)], axis=1)
        self.rate, self.dropout, self.hiding = options.rate, options.dropout, options.hiding
        self.unlikely, self.glance_limit, self.limit, self.chance = unlikely, glance_limit, limit, 1

    def weights(self):
        return np.array(self.pairs[:, 0], order="C"), np.array(self.rows[:, 0], order="C")

    cdef inline double draw(self) noexcept nogil:
        self.chance = self.chance * 6364136223846793005ULL + 1442695040888963407ULL
        return (self.chance >> 32) / 4294967296.0

    def learn(self, batch, const uint16_t[::1] allowed not None):
        """`allowed` has, at the slot where a word starts, a bit for each tag that its label allows."""
        cdef Gaps gaps = gaps_of(batch)
        cdef Passage passage
        cdef Py_ssize_t k, at
        if allowed.shape[0] != gaps.size:
            raise ValueError("the labels are not those of these texts")
        with nogil:
            for k in range(gaps.count):
                at = gaps.first[k]
                while at < gaps.first[k + 1] - 1:
                    at = read_passage(gaps, at, gaps.first[k + 1] - 1, &passage)
                    self.learn_passage(&passage, &allowed[0])

    cdef void learn_passage(self, Passage* passage, const uint16_t* allowed) noexcept nogil:
        cdef Word* words = passage.padded + 1
        cdef int k, first = 0
        cdef float chance = self.unlikely
        look_up(&self.lexicon, passage)
        self.hide_names(passage, allowed)
        classify(passage)
        for k in range(passage.count + 1):
            if words[k].shape == BLANK:
                chance = self.unlikely
            else:
                words[k].allowed = allowed[words[k].start]
                chance = self.learn_glance(words + k, chance)
            if chance <= self.unlikely:
                if first < k:
                    self.learn_closely(words + first, k - first)
                first = k + 1

    cdef void hide_names(self, Passage* passage, const uint16_t* allowed) noexcept nogil:
        """New text has names that the training text lacks, and half as many that the word lists lack too."""
        cdef double drawn = self.draw()
        cdef bint wholly = drawn < self.hiding / 2
        cdef Word* word
        cdef int k, n
        for k in range(passage.count if drawn < self.hiding else 0):
            word = passage.padded + 1 + k
            if not allowed[word.start] >> OUTSIDE & 1:
                if word.length > 1 and word.entries[0] & USAGE <= NAME_USAGES:
                    word.entries[0] &= 0 if wholly else ~USAGE
                for n in range(1, LONGEST_RUN if wholly else 0):
                    word.entries[n] = 0

    cdef float learn_glance(self, const Word* word, float before) noexcept nogil:
        """Logistic regression. It gives the log-probability that the decoder would, or 0 for a name."""
        cdef uint32_t places[GLANCES]
        cdef float scores[2]
        cdef float error
        cdef float* pair
        cdef int n, which
        cdef bint is_named = word.allowed != 1 << OUTSIDE
        glance(word, places)
        for which in range(2):
            scores[which] = 0
            for n in range(GLANCES):
                scores[which] += self.pairs[places[n], 0, which]
            if which and (word - 1).allowed == 1 << OUTSIDE or word.allowed == ANY_TAG:
                continue
            error = (word.allowed & (GOING_ON if which else ~GOING_ON & ~1) != 0) - 1 / (1 + expf(-scores[which]))
            for n in range(GLANCES):
                pair = &self.pairs[places[n], 0, which]
                stepped(pair, pair + 2, error, GLANCE_RATE, self.glance_limit)
        if is_named:
            return 0
        return max(min(scores[0], 0), before + min(scores[1], 0) if before > self.unlikely else before)

    cdef void learn_closely(self, const Word* words, int count) noexcept nogil:
        cdef Row* rows = <Row*>&self.rows[0, 0, 0]
        cdef Features features[MOST]
        cdef Features* seen
        cdef float sums[LANE]
        cdef float errors[(MOST + 1) * LANE]
        cdef float step_errors[STEP_ROWS * LANE]
        cdef Chain chain
        cdef float top
        cdef int k, n, tag, kept
        for k in range(count):
            seen, kept = &features[k], 0
            look_closely(words + k, self.places, seen)
            for n in range(seen.count):
                seen.rows[kept] = seen.rows[n]
                fetch_soon(rows + seen.rows[n])
                kept += self.draw() >= self.dropout
            seen.count = kept
        for k in range(count + 1):
            memset(sums, 0, sizeof(sums))
            for n in range(features[k].count if k < count else 0):
                for tag in range(LANE):
                    sums[tag] += rows[features[k].rows[n]].values[tag]
            top = sums[0]
            for tag in range(TAGS):
                top = max(top, sums[tag])
            for tag in range(TAGS):
                chain.factors[k][tag] = expf(max(sums[tag] - top, -60))
        for k in range(STEP_ROWS):
            for tag in range(TAGS):
                chain.steps[k][tag] = expf(rows[k].values[tag])
        memset(errors, 0, (count + 1) * LANE * sizeof(float))
        memset(step_errors, 0, sizeof(step_errors))
        if not (
            add_marginals(&chain, words, count + 1, True, errors, step_errors)
            and add_marginals(&chain, words, count + 1, False, errors, step_errors)
        ):
            return
        for k in range(STEP_ROWS):
            self.move(rows + k, step_errors + LANE * k)
        for k in range(count):
            top = 0
            for tag in range(TAGS):
                top = max(top, fabsf(errors[LANE * k + tag]))
            for n in range(features[k].count if top > NEGLIGIBLE else 0):
                self.move(rows + features[k].rows[n], errors + LANE * k)

    cdef inline void move(self, Row* row, const float* errors) noexcept nogil:
        cdef float rate = self.rate, limit = self.limit
        cdef int tag
        for tag in range(LANE):
            stepped(row.values + tag, row.squares + tag, errors[tag], rate, limit)

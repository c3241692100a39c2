"""The features of one gap. Learning and applying both get them from `describe`.

"cut" is always the base model's decision, and a role is a character's usual part of speech.
"""

from libc.math cimport fabsf
from libc.stdint cimport uint8_t, uint16_t
from libc.string cimport memset

from segmenters._wide cimport wide_void
from segmenters.learning._everyday cimport GRADES
from segmenters.learning._window cimport (
    BIGRAM, CHARACTER, ROLE_COUNT, SITES, TAGGED_CHARACTER, far_left, padded, prior_of,
)
from segmenters.learning._words cimport (
    JUST_DEMANDED, JUST_REJECTED, MATCHES, ONCE, SELDOM, STANDINGS, TERMS, UNKNOWN,
)

import numpy as np

cdef enum:
    BANDS = 12
    SHAPES = 18
    ROLE_PAIRS = ROLE_COUNT * ROLE_COUNT
    VERDICTS = 4  # their weights come first, and then those of `describe_habit`
    HABITS = <int>WORD_OVER - <int>LEFT_ROLE  # how many features that has

cdef struct Sum:  # for applying
    const float* dense  # the rest of the means
    float particular, general

cdef struct Column:  # of an array [HABITS][SITES] that says where the weights of `describe_habit` are
    uint16_t* place
    uint16_t size

ctypedef fused Reader:
    Features
    Sum
    Column

cdef uint8_t bands[25]  # [twice the size of a score]
bands[:] = np.digitize(np.arange(25) / 2, [1, 2.5, 5, 8, 12]).tolist()


cdef inline uint8_t band_of(float score) noexcept nogil:
    return 6 * (score > 0) + bands[min(<unsigned int><int>(2 * fabsf(score)), 24U)]


cdef inline void sparse(
    Reader* f, Feature feature, const Window* w, Py_ssize_t site, Source source, int field
) noexcept nogil:
    if Reader is Sum:
        f.particular += w.rows[<int>source][site].weights[field].mean
    elif Reader is Features:
        f.sparse[<int>feature] = Place(site, source, field)


cdef inline void dense(Reader* f, Feature feature, size_t value, int values) noexcept nogil:
    if Reader is Sum:
        f.general += f.dense[value]
        f.dense += values
    elif Reader is Column:
        f.place[SITES * (<int>feature - <int>LEFT_ROLE)] = f.size + value
        f.size += values
    else:
        f.starts[<int>feature], f.dense[<int>feature] = f.size, f.size + value
        f.size += values


cdef inline size_t cuts_around(const Window* w, Py_ssize_t i) noexcept nogil:
    return 4 * w.cut[i - 1] + 2 * w.cut[i] + w.cut[i + 1]


cdef inline void describe_habit(const Window* w, Py_ssize_t i, Reader* f) noexcept nogil:
    """The parts of speech on both sides. They need no row and no score."""
    cdef size_t cut = w.cut[i], left = w.alone[i - 1], right = w.alone[i], pair = left * ROLE_COUNT + right
    dense(f, LEFT_ROLE, 2 * left + cut, 2 * ROLE_COUNT)
    dense(f, RIGHT_ROLE, 2 * right + cut, 2 * ROLE_COUNT)
    dense(f, ROLES, 2 * pair + cut, 2 * ROLE_PAIRS)
    dense(f, ROLES_BY_CUTS, 8 * pair + cuts_around(w, i), 8 * ROLE_PAIRS)
    dense(f, LEFT_ROLE_BY_SHAPE, SHAPES * left + w.shape[i], SHAPES * ROLE_COUNT)


cdef inline void describe_bigrams(const Window* w, Py_ssize_t i, Reader* f) noexcept nogil:
    """The features whose rows `read_window` has found."""
    sparse(f, OWN_BIGRAM, w, i, BIGRAM, 0)
    sparse(f, BIGRAM_BEFORE, w, i - 1, BIGRAM, 1 + w.cut[i])
    sparse(f, BIGRAM_AFTER, w, i + 1, BIGRAM, 3 + w.cut[i])


cdef inline void describe(const Window* w, Py_ssize_t i, int verdict, Reader* f) noexcept nogil:
    """Gap i. `verdict` is 1 if ADPMM overturns the base model there."""
    cdef size_t cut = w.cut[i], cut_before = w.cut[i - 1], cuts = cuts_around(w, i)
    cdef size_t after = min(w.after[i], 3), shape = w.shape[i], is_everyday = w.grade[i] > 0
    cdef size_t left = w.left[i] | w.own[i - 1] * cut_before, right = w.right[i] | w.own[i] * w.cut[i + 1]
    cdef size_t whole = (w.whole[i] > UNKNOWN) + (w.whole[i] >= ONCE)
    describe_bigrams(w, i, f)
    sparse(f, LEFT_CHARACTER, w, i - 1, CHARACTER, 0)
    sparse(f, RIGHT_CHARACTER, w, i, CHARACTER, 1)
    sparse(f, LEFT_CHARACTER_BY_CUT, w, i - 1, CHARACTER, 2 + cut)
    sparse(f, FAR_LEFT_CHARACTER, w, far_left(w, i), CHARACTER, 4)
    sparse(f, RIGHT_CHARACTER_AS_CUT, w, i, TAGGED_CHARACTER, 2 + cut_before)

    dense(f, VERDICT, 2 * verdict + cut, VERDICTS)
    describe_habit(w, i, f)
    # the user's words
    dense(f, WORD_OVER, 2 * w.covering[i] + cut, 2 * MATCHES)
    dense(f, WORD_ENDING, 2 * w.ending[i] + cut, 2 * MATCHES)
    dense(f, WORD_OPENING, 2 * w.opening[i] + cut, 2 * MATCHES)
    dense(f, WHOLE_STANDING, 2 * w.whole[i] + cut, 2 * STANDINGS)
    dense(f, TERM_OVER, 2 * w.term_over[i] + cut, 2 * TERMS)
    dense(f, TERM_BESIDE, 2 * w.term_beside[i] + cut, 2 * TERMS)
    # the base model's view
    dense(f, BAND, band_of(w.score[i]), BANDS)
    # its words, by the user's word list
    dense(f, RIGHT_STANDING, 6 * right + 2 * after - 2 + cut, 6 * STANDINGS)
    dense(f, STANDINGS_BY_CUT, 6 * (left * STANDINGS + right) + 2 * whole + cut, 6 * STANDINGS * STANDINGS)
    dense(f, OWN_STANDING, SHAPES * w.own[i] + shape, SHAPES * STANDINGS)
    dense(f, KNOWN_SIDES, SHAPES * (2 * (left >= ONCE) + (right >= ONCE)) + shape, SHAPES * 4)
    # the strings up to the model's next cuts, by the list of everyday words
    dense(f, GRADE, SHAPES * w.grade[i] + shape, SHAPES * GRADES)
    dense(f, EVERYDAY_SIDES, SHAPES * (2 * w.sides[i] + is_everyday) + shape, SHAPES * 8)
    dense(f, LEFT_ROLE_BY_GRADE, 4 * w.alone[i - 1] + 2 * is_everyday + cut, 4 * ROLE_COUNT)
    # more on parts of speech
    dense(f, INNER_ROLES, 2 * (w.within[i - 1] * ROLE_COUNT + w.within[i]) + cut, 2 * ROLE_PAIRS)
    dense(f, ROLES_BEFORE, 4 * (w.alone[far_left(w, i)] * ROLE_COUNT + w.alone[i - 1]) + (cuts >> 1), 4 * ROLE_PAIRS)
    dense(f, FAR_RIGHT_ROLE, 8 * w.alone[i + 1] + cuts, 8 * ROLE_COUNT)


cdef void list_features(const Window* window, int gap, bint verdict, Features* features) noexcept nogil:
    features.size = 0
    describe(window, gap, verdict, features)


cdef float weight_of_verdict(const float* dense, bint cut) noexcept nogil:
    """What the score gains if ADPMM overturns the base model."""
    return dense[2 + cut] - dense[cut]


cdef float habit_at(const float* dense, const Window* window, int gap) noexcept nogil:
    cdef Sum total = Sum(dense + <int>VERDICTS, 0, 0)
    describe_habit(window, gap, &total)
    return total.general


cdef wide_void place_habits(const Window* window, uint16_t* places) noexcept nogil:
    cdef Column column
    cdef Py_ssize_t i
    for i in range(1, padded(window) + 1):
        column = Column(places + i, VERDICTS)
        describe_habit(window, i, &column)


cdef void add_habits(const float* dense, const Window* window, float* habits) noexcept nogil:
    """`habit_at` every gap. Here and below, a gap's result is at its place in the window."""
    cdef uint16_t places[HABITS * SITES]
    cdef Py_ssize_t i, k
    cdef float habit
    place_habits(window, places)
    for i in range(1, window.text.length):
        habit = dense[places[i]]
        for k in range(1, HABITS):
            habit += dense[places[SITES * k + i]]
        habits[i] = habit


cdef void add_bigrams(const Window* window, const short* gaps, int count, float* scores) noexcept nogil:
    """Adds the base model's score and the bigrams to what is there."""
    cdef Sum total
    cdef Py_ssize_t k, i
    for k in range(count):
        i = gaps[k]
        total = Sum(NULL, prior_of(window, i) + scores[i], 0)
        describe_bigrams(window, i, &total)
        scores[i] = total.particular


cdef void add_up(const float* dense, const Window* window, const short* gaps, int count, float* scores) noexcept nogil:
    """The base model's score and every feature, as if ADPMM agreed with that model."""
    cdef Sum total
    cdef Py_ssize_t k, i
    for k in range(count):
        i = gaps[k]
        total = Sum(dense, prior_of(window, i), 0)
        describe(window, i, 0, &total)
        scores[i] = total.particular + total.general


cdef Features blank_features() noexcept:
    cdef Window window
    cdef Features features
    memset(&window, 0, sizeof(window))
    list_features(&window, 1, False, &features)
    return features


cdef Features layout = blank_features()


cdef int weight_count() noexcept:
    return layout.size


def dense_slices():
    """Where each general feature's weights are in the array, by its name."""
    starts = sorted([(layout.starts[k], Feature(k).name.lower()) for k in range(SPARSE, FEATURES)])
    ends = [start for start, _ in starts[1:]] + [layout.size]
    return {name: slice(start, end) for (start, name), end in zip(starts, ends)}


def first_weights(constants):
    """The dense means, then their precisions. ADPMM and the user's words are believed from the start."""
    weights = np.zeros((2, layout.size), np.float32)
    means = {
        name: (weights[0, own] if constants.variances[name] else weights[0, own].copy()).reshape(-1, 2)
        for name, own in dense_slices().items()
    }  # [value, cut]
    trusted, demanded = 1 + 3 * (ONCE - SELDOM), 1 + 3 * (JUST_DEMANDED - SELDOM)
    means["verdict"][1] = constants.belief_in_verdict, -constants.belief_in_verdict
    means["word_over"][trusted:] = -constants.belief_over_word
    means["word_over"][demanded:] = -constants.belief_over_demanded
    means["word_ending"][trusted:] = constants.belief_at_end
    means["word_opening"][trusted:] = constants.belief_at_opening
    means["whole_standing"][JUST_REJECTED:SELDOM, 0] = constants.belief_in_rejection
    # [fit, length, origin]
    belief = np.array([constants.belief_in_misfit, [1, 1, 1], [1, 1, 1]])[:, :, None] * constants.belief_in_term
    means["term_over"][1:, 1] = -belief.ravel()
    means["term_beside"][1:19, 0] = belief[:2].ravel()
    return weights.ravel()

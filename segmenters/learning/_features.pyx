"""The features of one gap. Learning and applying both get them from `describe`.

"cut" is always the base model's decision, and a role is a character's usual part of speech.
"""

from libc.math cimport fabsf
from libc.stdint cimport uint8_t
from libc.string cimport memset

from segmenters.learning._everyday cimport GRADES
from segmenters.learning._window cimport BIGRAM, CHARACTER, ROLE_COUNT, TAGGED_CHARACTER, prior_of
from segmenters.learning._words cimport (
    JUST_DEMANDED, JUST_REJECTED, MATCHES, ONCE, SELDOM, STANDINGS, TERMS, UNKNOWN,
)

import numpy as np

cdef enum:
    BANDS = 12
    SHAPES = 18
    ROLE_PAIRS = ROLE_COUNT * ROLE_COUNT
    VERDICTS = 4  # their weights come first, and then those of `describe_habit`

cdef struct Sum:  # for applying
    const Site* site
    const float* dense  # the rest of the means
    float particular, general

ctypedef fused Reader:
    Features
    Sum

cdef uint8_t bands[25]  # [twice the size of a score]
bands[:] = np.digitize(np.arange(25) / 2, [1, 2.5, 5, 8, 12]).tolist()


cdef inline uint8_t band_of(float score) noexcept nogil:
    return 6 * (score > 0) + bands[min(<unsigned int><int>(2 * fabsf(score)), 24U)]


cdef inline void sparse(Reader* f, Feature feature, int offset, Source source, int field) noexcept nogil:
    if Reader is Sum:
        f.particular += f.site[offset].rows[<int>source].weights[field].mean
    else:
        f.sparse[<int>feature] = Place(offset, source, field)


cdef inline void dense(Reader* f, Feature feature, size_t value, int values) noexcept nogil:
    if Reader is Sum:
        f.general += f.dense[value]
        f.dense += values
    else:
        f.starts[<int>feature], f.dense[<int>feature] = f.size, f.size + value
        f.size += values


cdef inline int cuts_around(const Site* s) noexcept nogil:
    return 4 * (s - 1).cut + 2 * s.cut + s[1].cut


cdef inline void describe_habit(const Site* s, Reader* f) noexcept nogil:
    """The parts of speech on both sides. They need no row and no score."""
    cdef int pair = (s - 1).alone * ROLE_COUNT + s.alone
    dense(f, LEFT_ROLE, 2 * (s - 1).alone + s.cut, 2 * ROLE_COUNT)
    dense(f, RIGHT_ROLE, 2 * s.alone + s.cut, 2 * ROLE_COUNT)
    dense(f, ROLES, 2 * pair + s.cut, 2 * ROLE_PAIRS)
    dense(f, ROLES_BY_CUTS, 8 * pair + cuts_around(s), 8 * ROLE_PAIRS)
    dense(f, LEFT_ROLE_BY_SHAPE, SHAPES * (s - 1).alone + s.shape, SHAPES * ROLE_COUNT)


cdef inline void describe_bigrams(const Site* s, Reader* f) noexcept nogil:
    """The features whose rows `read_window` has found."""
    sparse(f, OWN_BIGRAM, 0, BIGRAM, 0)
    sparse(f, BIGRAM_BEFORE, -1, BIGRAM, 1 + s.cut)
    sparse(f, BIGRAM_AFTER, 1, BIGRAM, 3 + s.cut)


cdef inline void describe(const Site* s, int verdict, Reader* f) noexcept nogil:
    """`s` is the site of the gap. `verdict` is 1 if ADPMM overturns the base model there."""
    cdef const Site* p = s - 1
    cdef int cut = s.cut, cut_before = p.cut, cut_after = s[1].cut, cuts = cuts_around(s)
    cdef int after = min(s.after, 3), shape = s.shape
    cdef int left = s.left | p.own * cut_before, right = s.right | s.own * cut_after
    cdef int whole = (s.whole > UNKNOWN) + (s.whole >= ONCE)
    describe_bigrams(s, f)
    sparse(f, LEFT_CHARACTER, -1, CHARACTER, 0)
    sparse(f, RIGHT_CHARACTER, 0, CHARACTER, 1)
    sparse(f, LEFT_CHARACTER_BY_CUT, -1, CHARACTER, 2 + cut)
    sparse(f, FAR_LEFT_CHARACTER, -2, CHARACTER, 4)
    sparse(f, RIGHT_CHARACTER_AS_CUT, 0, TAGGED_CHARACTER, 2 + cut_before)

    dense(f, VERDICT, 2 * verdict + cut, VERDICTS)
    describe_habit(s, f)
    # the user's words
    dense(f, WORD_OVER, 2 * s.covering + cut, 2 * MATCHES)
    dense(f, WORD_ENDING, 2 * s.ending + cut, 2 * MATCHES)
    dense(f, WORD_OPENING, 2 * s.opening + cut, 2 * MATCHES)
    dense(f, WHOLE_STANDING, 2 * s.whole + cut, 2 * STANDINGS)
    dense(f, TERM_OVER, 2 * s.term_over + cut, 2 * TERMS)
    dense(f, TERM_BESIDE, 2 * s.term_beside + cut, 2 * TERMS)
    # the base model's view
    dense(f, BAND, band_of(s.score), BANDS)
    # its words, by the user's word list
    dense(f, RIGHT_STANDING, 6 * right + 2 * after - 2 + cut, 6 * STANDINGS)
    dense(f, STANDINGS_BY_CUT, 6 * (left * STANDINGS + right) + 2 * whole + cut, 6 * STANDINGS * STANDINGS)
    dense(f, OWN_STANDING, SHAPES * s.own + shape, SHAPES * STANDINGS)
    dense(f, KNOWN_SIDES, SHAPES * (2 * (left >= ONCE) + (right >= ONCE)) + shape, SHAPES * 4)
    # the strings up to the model's next cuts, by the list of everyday words
    dense(f, GRADE, SHAPES * s.grade + shape, SHAPES * GRADES)
    dense(f, EVERYDAY_SIDES, SHAPES * (2 * s.sides + (s.grade > 0)) + shape, SHAPES * 8)
    dense(f, LEFT_ROLE_BY_GRADE, 4 * p.alone + 2 * (s.grade > 0) + cut, 4 * ROLE_COUNT)
    # more on parts of speech
    dense(f, INNER_ROLES, 2 * (p.within * ROLE_COUNT + s.within) + cut, 2 * ROLE_PAIRS)
    dense(f, ROLES_BEFORE, 4 * ((p - 1).alone * ROLE_COUNT + p.alone) + (cuts >> 1), 4 * ROLE_PAIRS)
    dense(f, FAR_RIGHT_ROLE, 8 * s[1].alone + cuts, 8 * ROLE_COUNT)


cdef void list_features(const Site* site, bint verdict, Features* features) noexcept nogil:
    features.size = 0
    describe(site, verdict, features)


cdef float weight_of_verdict(const float* dense, const Site* site) noexcept nogil:
    """What the score gains if ADPMM overturns the base model."""
    return dense[2 + site.cut] - dense[site.cut]


cdef inline float sum_habit(const float* dense, const Site* site) noexcept nogil:
    cdef Sum total = Sum(site, dense + <int>VERDICTS, 0, 0)
    describe_habit(site, &total)
    return total.general


cdef float habit_at(const float* dense, const Site* site) noexcept nogil:
    return sum_habit(dense, site)


cdef void add_habits(const float* dense, const Window* window, float* habits) noexcept nogil:
    """For every gap. Here and below, a gap's result is at its place in the window."""
    cdef Py_ssize_t i
    for i in range(1, window.text.length):
        habits[i] = sum_habit(dense, window.sites + i)


cdef void add_bigrams(const Window* window, const short* gaps, int count, float* scores) noexcept nogil:
    """Adds the base model's score and the bigrams to what is there."""
    cdef Sum total
    cdef int k
    for k in range(count):
        total = Sum(window.sites + gaps[k], NULL, 0, 0)
        total.particular = prior_of(total.site, window.constants) + scores[gaps[k]]
        describe_bigrams(total.site, &total)
        scores[gaps[k]] = total.particular


cdef void add_up(const float* dense, const Window* window, const short* gaps, int count, float* scores) noexcept nogil:
    """The base model's score and every feature, as if ADPMM agreed with that model."""
    cdef const Site* site
    cdef Sum total
    cdef int k
    for k in range(count):
        site = window.sites + gaps[k]
        total = Sum(site, dense, prior_of(site, window.constants), 0)
        describe(site, 0, &total)
        scores[gaps[k]] = total.particular + total.general


cdef Features layout
cdef Site blank[4]
memset(blank, 0, sizeof(blank))
list_features(&blank[2], False, &layout)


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

"""Which gaps the regression may change, and what it makes of them."""

from libc.math cimport fabsf
from libc.stdint cimport uint8_t

from segmenters._wide cimport wide_void
from segmenters.learning._batch cimport ADPMM, RESIDUAL, Slots
from segmenters.learning._constants cimport Constants
from segmenters.learning._everyday cimport grade_words
from segmenters.learning._evidence cimport has_clear_habit
from segmenters.learning._features cimport add_bigrams, add_habits, add_up, weight_of_verdict
from segmenters.learning._fusions cimport Changes, mend_fusions
from segmenters.learning._learned cimport judgment_in_context, may_have_context
from segmenters.learning._window cimport (
    DEMANDED, HAS_MIXTURE, NUMBERED, PREFIX, SEEN, SITES, fetch_characters, is_open, padded, sign_of,
)


cdef bint may_change(Learned learned, const Window* window) noexcept nogil:
    """False only if `list_contested` would find nothing. It needs neither scores nor matched words."""
    cdef Py_ssize_t i
    if learned.evidence.is_trusted:
        return True
    for i in range(1, window.text.length):
        if window.disputed[i] or window.marks[i] & (PREFIX | DEMANDED | NUMBERED):
            return True
        if has_clear_habit(learned.evidence, window, i):
            return True
    return False


cdef int list_contested(Learned learned, const Window* window, short* gaps) noexcept nogil:
    """The gaps that may be overturned. Leaving the others alone keeps unrelated text safe, and saves time."""
    cdef Slots text = window.text
    cdef Py_ssize_t i, count = 0
    if learned.evidence.is_trusted:
        return list_with_habits(learned.dense, window, gaps)
    for i in range(1, text.length):
        gaps[count] = i
        count += is_open(&text, i) & (
            window.disputed[i] | window.contested[i] | has_clear_habit(learned.evidence, window, i)
        )
    return count


cdef wide_void mark_yielding(const Window* window, const float* habits, uint8_t* yields) noexcept nogil:
    """A habit leaves alone a firm gap whose bigram the user has judged."""
    cdef Constants constants = window.constants[0]
    cdef Slots text = window.text
    cdef bint by_habit
    cdef Py_ssize_t i
    for i in range(padded(window)):
        by_habit = (window.marks[i] & SEEN == 0) & (
            window.cut[i] & (habits[i] < -constants.leaning_to_join)
            | ~window.cut[i] & (habits[i] > constants.leaning_to_cut)
        )
        yields[i] = window.inner[i] & is_open(&text, i) & (
            by_habit | window.disputed[i] | window.contested[i] | (fabsf(window.score[i]) <= constants.firm)
        )


cdef int list_with_habits(const float* weights, const Window* window, short* gaps) noexcept nogil:
    cdef float[2] reach = [window.constants.reach_to_cut, window.constants.reach_to_join]  # [cut]
    cdef float sums[SITES]
    cdef uint8_t yields[SITES]
    cdef Py_ssize_t i, k, kept = 0, count = 0
    cdef bint in_reach
    add_habits(weights, window, sums)
    mark_yielding(window, sums, yields)
    for i in range(1, window.text.length):
        gaps[count] = i
        count += yields[i]
    add_bigrams(window, gaps, count, sums)
    for k in range(count):
        gaps[kept] = i = gaps[k]
        in_reach = sums[i] * sign_of(window, i) < reach[window.cut[i]]
        kept += in_reach | window.contested[i] | may_have_context(window, i)
    return kept


cdef void score_gaps(Learned learned, Window* window, const short* gaps, int count, float* scores) noexcept nogil:
    """Writes the regression's score of each of these gaps to `scores`, at the gap's place in the window.

    ADPMM is left out of a score that would be sure with it or without it.
    """
    cdef float shift
    cdef Py_ssize_t k, i
    grade_words(window, gaps, count)
    fetch_characters(window, learned.rows, gaps, count)
    add_up(learned.dense, window, gaps, count, scores)
    for k in range(count):
        i = gaps[k]
        if window.marks[i] & HAS_MIXTURE:
            shift = weight_of_verdict(learned.dense, window.cut[i])
            if sign_of(window, i) * scores[i] < window.constants.sure + fabsf(shift):
                scores[i] += adpmm_overturns(learned, window, i) * shift


cdef void overturn(
    Learned learned, Window* window, const short* gaps, int count, const float* scores, bint with_contexts
) noexcept nogil:
    """Changes those of these gaps where the regression, or the latest judgment in this context, differs."""
    cdef Changes changes
    cdef float score
    cdef bint by_context
    cdef int k, i, latest
    changes.count, changes.listed, changes.listed_count, changes.scores = 0, gaps, count, scores
    for k in range(count):
        i = gaps[k]
        score, by_context, latest = scores[i], False, 0
        if may_have_context(window, i) and with_contexts:
            latest = judgment_in_context(learned, window, i)
            if latest and (latest > 0) != (score > 0):
                score, by_context = window.constants.sure * (1 if latest > 0 else -1), True
        if (score > 0) != window.cut[i]:
            changes.gaps[changes.count], changes.stages[i] = i, window.text.stages[i]
            changes.count += latest != 2 and latest != -2  # one that was held back has no word to stand on
            window.text.scores[i] = score
            if by_context or (window.marks[i] & HAS_MIXTURE and adpmm_overturns(learned, window, i)):
                window.text.stages[i] = ADPMM
            else:
                window.text.stages[i] = RESIDUAL
    if changes.count and window.constants.mends_fusions:
        mend_fusions(learned, window, &changes)

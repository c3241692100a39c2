"""Which gaps the regression may change, and what it makes of them."""

from libc.math cimport fabsf

from segmenters.learning._batch cimport ADPMM, RESIDUAL, Slots
from segmenters.learning._constants cimport Constants
from segmenters.learning._everyday cimport grade_words
from segmenters.learning._evidence cimport has_clear_habit
from segmenters.learning._features cimport add_bigrams, add_habits, add_up, weight_of_verdict
from segmenters.learning._fusions cimport Changes, mend_fusions
from segmenters.learning._learned cimport judgment_in_context, may_have_context
from segmenters.learning._window cimport (
    BIGRAM, DEMANDED, HAS_MIXTURE, NUMBERED, PREFIX, SEEN, WINDOW, Row, fetch_characters, is_open, opposite_mark,
    sign_of,
)
from segmenters.learning._words cimport note_pairs


cdef inline bint is_disputed(const Site* site) noexcept nogil:
    """Whether a correction has spoken against the model about these very characters."""
    cdef const Row* bigram = site.rows[<int>BIGRAM]
    return (bigram.marks & opposite_mark(site) | bigram.contexts | site.contested) != 0


cdef bint may_change(Learned learned, const Window* window) noexcept nogil:
    """False only if `list_contested` would find nothing. It needs neither scores nor matched words."""
    cdef const Site* site
    cdef int i
    if learned.evidence.is_trusted:
        return True
    for i in range(1, window.text.length):
        site = window.sites + i
        if is_disputed(site) or site.rows[<int>BIGRAM].marks & (PREFIX | DEMANDED | NUMBERED):
            return True
        if has_clear_habit(learned.evidence, site, window.constants):
            return True
    return False


cdef int list_contested(Learned learned, const Window* window, short* gaps) noexcept nogil:
    """The gaps that may be overturned. Leaving the others alone keeps unrelated text safe, and saves time."""
    cdef const Site* site
    cdef Slots text = window.text
    cdef Py_ssize_t i, count = 0
    if learned.evidence.is_trusted:
        return list_with_habits(learned.dense, window, gaps)
    for i in range(1, text.length):
        site, gaps[count] = window.sites + i, i
        count += (is_disputed(site) | has_clear_habit(learned.evidence, site, window.constants)) & is_open(&text, i)
    return count


cdef int list_with_habits(const float* weights, const Window* window, short* gaps) noexcept nogil:
    """A habit leaves alone a firm gap whose bigram the user has judged."""
    cdef const Constants* constants = window.constants
    cdef float[2] leaning = [constants.leaning_to_cut, constants.leaning_to_join]  # [cut]
    cdef float[2] reach = [constants.reach_to_cut, constants.reach_to_join]
    cdef float firm = constants.firm
    cdef const Site* sites = window.sites
    cdef const Site* site
    cdef Slots text = window.text
    cdef float sums[WINDOW]
    cdef Py_ssize_t i, k, kept = 0, count = 0
    cdef bint by_habit, in_reach
    add_habits(weights, window, sums)
    for i in range(1, text.length):
        site, gaps[count] = sites + i, i
        by_habit = (site.rows[<int>BIGRAM].marks & SEEN == 0) & (sums[i] * sign_of(site) < -leaning[site.cut])
        count += by_habit | is_disputed(site) | (fabsf(site.score) <= firm)
    add_bigrams(window, gaps, count, sums)
    for k in range(count):
        i = gaps[k]
        site, gaps[kept] = sites + i, i
        in_reach = sums[i] * sign_of(site) < reach[site.cut]
        kept += (in_reach | site.contested | may_have_context(site)) & is_open(&text, i)
    return kept


cdef void score_gaps(Learned learned, Window* window, const short* gaps, int count, float* scores) noexcept nogil:
    """Writes the regression's score of each of these gaps to `scores`, at the gap's place in the window.

    ADPMM is left out of a score that would be sure with it or without it.
    """
    cdef const Site* site
    cdef float shift
    cdef int k
    note_pairs(window, gaps, count)
    grade_words(window, gaps, count)
    fetch_characters(window, learned.rows, gaps, count)
    add_up(learned.dense, window, gaps, count, scores)
    for k in range(count):
        site = window.sites + gaps[k]
        if site.rows[<int>BIGRAM].marks & HAS_MIXTURE:
            shift = weight_of_verdict(learned.dense, site)
            if sign_of(site) * scores[gaps[k]] < window.constants.sure + fabsf(shift):
                scores[gaps[k]] += adpmm_overturns(learned, site) * shift


cdef void overturn(
    Learned learned, Window* window, const short* gaps, int count, const float* scores, bint with_contexts
) noexcept nogil:
    """Changes those of these gaps where the regression, or the latest judgment in this context, differs."""
    cdef const Site* site
    cdef Changes changes
    cdef float score
    cdef bint by_context
    cdef int k, i, latest
    changes.count, changes.listed, changes.listed_count, changes.scores = 0, gaps, count, scores
    for k in range(count):
        i = gaps[k]
        site, score, by_context, latest = window.sites + i, scores[i], False, 0
        if may_have_context(site) and with_contexts:
            latest = judgment_in_context(learned, window, i)
            if latest and (latest > 0) != (score > 0):
                score, by_context = window.constants.sure * (1 if latest > 0 else -1), True
        if (score > 0) != site.cut:
            changes.gaps[changes.count], changes.stages[i] = i, window.text.stages[i]
            changes.count += latest != 2 and latest != -2  # one that was held back has no word to stand on
            window.text.scores[i] = score
            if by_context or (site.rows[<int>BIGRAM].marks & HAS_MIXTURE and adpmm_overturns(learned, site)):
                window.text.stages[i] = ADPMM
            else:
                window.text.stages[i] = RESIDUAL
    if changes.count and window.constants.mends_fusions:
        mend_fusions(learned, window, &changes)

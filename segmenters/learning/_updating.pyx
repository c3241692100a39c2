"""What a correction changes in the tables."""

from libc.math cimport exp
from libc.stdint cimport int8_t, uint8_t

from segmenters.learning._adpmm cimport judge
from segmenters.learning._batch cimport Slots
from segmenters.learning._constants cimport Constants
from segmenters.learning._deciding cimport adpmm_overturns, list_contested, overturn, score_gaps
from segmenters.learning._everyday cimport is_common, is_numbered_name
from segmenters.learning._evidence cimport take_evidence
from segmenters.learning._features cimport FEATURES, OWN_BIGRAM, SPARSE, Features, Place, list_features
from segmenters.learning._learned cimport Context, context_bit, context_key, judgment_in_context, wider_key
from segmenters.learning._lesson cimport (
    CONTRADICTS, SENTENCE_ONLY, SPANS, TERMS_ONLY, WAITS, WORDS_ONLY, disputed_start,
)
from segmenters.learning._precedents cimport weigh_precedents
from segmenters.learning._table cimport extend
from segmenters.learning._window cimport (
    HAS_MIXTURE, SEEN_CUT, SEEN_JOINED, SEEN_UNMARKED, WINDOW, Row, doubted_mark, has_marked_edge, is_open, key_at,
    prior_of,
)
from segmenters.learning._words cimport count_words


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


cdef int update(
    Learned learned, const Window* window, int gap, int judgment, double own, double others
) except -1 nogil:
    """One Laplace step: each weight moves in proportion to its variance, and becomes surer.

    `own` scales the variance of the gap's own bigram, and `others` those of all other features.
    """
    cdef const Constants* constants = &learned.constants
    cdef Features f
    cdef float* means[FEATURES]
    cdef float* precisions[FEATURES]
    cdef double spreads[FEATURES]
    cdef double score = prior_of(window, gap), spread = 0, wrong, curvature
    cdef Place place
    cdef Row* row
    cdef int k
    list_features(window, gap, adpmm_overturns(learned, window, gap), &f)
    learned.rows.make_room(SPARSE)
    for k in range(FEATURES):
        if k < SPARSE:
            place = f.sparse[k]
            row = <Row*>learned.rows.edit(key_at(window, place.site, place.source))
            means[k], precisions[k] = &row.weights[place.field].mean, &row.weights[place.field].precision
        else:
            means[k], precisions[k] = learned.dense + f.dense[k], learned.precisions + f.dense[k]
        spreads[k] = learned.variances[k] / (1 + learned.variances[k] * precisions[k][0])
        spreads[k] *= own if k == OWN_BIGRAM else others
        score += means[k][0]
        spread += spreads[k]
    wrong = surprise(judgment * score - constants.margin, constants.step * spread)
    curvature = wrong * (1 - wrong)
    for k in range(FEATURES):
        if spreads[k]:
            means[k][0] += judgment * wrong * spreads[k]
            precisions[k][0] += constants.settling * curvature / (1 + curvature * (spread - spreads[k]))
    return 0


cdef int move_weights(
    Learned learned, const Window* window, int gap, float score, const int8_t* judged, bint shown, bint habits
) except -1 nogil:
    """`judged` points at the judgment of this gap."""
    cdef int model = 2 * window.cut[gap] - 1
    if not habits:
        # A word is found whole by the word list, so only a cut between two of the user's words is learned.
        if judged[0] > 0 and (judged - 1)[0] and judged[1] and score < learned.constants.sure:
            update(learned, window, gap, 1, learned.constants.alone, 0)
    elif judged[0]:
        if judged[0] * score < learned.constants.sure:
            update(learned, window, gap, judged[0], 1, 1)
    elif shown == window.cut[gap] and model * score < learned.constants.sure and learned.constants.learns_from_unmarked:
        # Spans mark the mistakes. Without the gaps that were left alone, all would seem to be mistakes.
        update(learned, window, gap, model, 0, 1)
    return 0


cdef inline bint has_common_context(const Window* window, int gap) noexcept nogil:
    """All digits count as one, so the four characters around a gap in one date are those in every date."""
    if window.char_[gap] == ord("0") or window.char_[gap - 1] == ord("0"):
        return True
    return is_common(extend(extend(window.bigram[gap - 1], window.char_[gap]), window.char_[gap + 1]))


cdef int remember_context(Learned learned, const Window* window, const Lesson* lesson, int gap) except -1 nogil:
    cdef int start, judgment = lesson.judged[gap] * (2 if lesson.held[gap] else 1)
    (<Row*>learned.rows.edit(window.bigram[gap])).contexts |= context_bit(context_key(window, gap))
    cdef Context* context = <Context*>learned.contexts.edit(context_key(window, gap))
    if lesson.held[gap] == CONTRADICTS:
        start = disputed_start(lesson.disputed, gap)
        context.before, context.after = gap - start + 1, start + lesson.disputed[start] - gap + 1
    else:
        context.judgment = judgment
    if context.before:
        (<Context*>learned.contexts.edit(wider_key(window, gap, context))).judgment = judgment
    return 0


cdef int remember_gap(Learned learned, const Window* window, const Lesson* lesson, int gap) except -1 nogil:
    cdef Row* bigram = <Row*>learned.rows.edit(window.bigram[gap])
    cdef bint cut = lesson.judged[gap] > 0
    if lesson.held[gap]:
        bigram.marks |= doubted_mark(cut)
    else:
        bigram.marks |= SEEN_CUT if cut else SEEN_JOINED
        if judge(learned.samples, learned.mixtures, window.bigram[gap], window.score[gap], cut):
            bigram.marks |= HAS_MIXTURE
    if lesson.shown[gap] != cut and learned.constants.remembers_contexts:
        if not (lesson.held[gap] and has_common_context(window, gap)):
            remember_context(learned, window, lesson, gap)
    return 0


cdef bint needs_second_opinion(Learned learned, const Window* window, int i, int judgment, int scope) noexcept nogil:
    """A common bigram would spread one slip far, and some changes are usually a wrong click."""
    cdef const Constants* constants = window.constants
    if window.marks[i] & doubted_mark(judgment):
        return False
    if constants.doubts_common_strings and is_common(window.bigram[i]):
        return True  # even agreement, which may be with the model's rare reading of it
    if window.cut[i] == (judgment > 0):
        return False
    if constants.doubts_joined_punctuation and window.cut[i] and has_marked_edge(&window.text, i - 1, i + 1):
        return True
    if window.cut[i] or not window.grade[i]:
        return False
    if constants.doubts_splits_among_many and scope == WORDS_ONLY:
        return True
    return window.grade[i] >= constants.frequent and -window.score[i] > (
        constants.inseparable_with_habits if learned.evidence.is_trusted else constants.inseparable
    )


cdef inline bint is_left_to_word_list(
    Learned learned, const Window* window, const int8_t* judged, int i
) noexcept nogil:
    """To join a gap in a term of three or more characters says little about its bigram in other words."""
    cdef bint in_term = window.cut[i] and judged[i] < 0 and min(judged[i - 1], judged[i + 1]) < 0
    return in_term and learned.constants.leaves_terms_to_word_list and not judgment_in_context(learned, window, i)


cdef void find_teaching(const Window* window, const int8_t* judged, uint8_t* teaches) noexcept nogil:
    """Marks the gaps that say something about their characters. Those in a name would, for every number."""
    cdef int i, k, start = 0
    for i in range(1, window.text.length + 1):
        teaches[i] = is_open(&window.text, i)
        if judged[i] >= 0 or i == window.text.length:
            if window.constants.keeps_names_to_their_numbers and is_numbered_name(&window.text, start, i):
                for k in range(start + 1, i):
                    teaches[k] = False
            start = i


cdef int learn_window(Learned learned, Window* window, Lesson* lesson) except -1 nogil:
    """The window's text is left as the user would have seen it."""
    cdef const Slots* t = &window.text
    cdef const int8_t* judged = lesson.judged
    cdef short gaps[WINDOW]
    cdef float scores[WINDOW]
    cdef uint8_t shown[WINDOW + 1]
    cdef uint8_t teaches[WINDOW + 1]
    cdef bint habits = lesson.scope >= SPANS
    cdef int i
    for i in range(1, t.length):
        gaps[i - 1] = i
    score_gaps(learned, window, gaps, t.length - 1, scores)
    overturn(learned, window, gaps, list_contested(learned, window, gaps), scores, True)
    if lesson.scope == SENTENCE_ONLY:
        return 0
    for i in range(t.length + 1):
        shown[i] = t.scores[i] > 0
    lesson.shown, lesson.named = shown, lesson.scope == TERMS_ONLY or lesson.scope == SPANS
    for i in range(1, t.length):
        if judged[i] and shown[i] == window.cut[i]:
            lesson.held[i] = WAITS * needs_second_opinion(learned, window, i, judged[i], lesson.scope)
    weigh_precedents(learned.precedents, learned.quotations, window, lesson)
    find_teaching(window, judged, teaches)
    if habits:
        take_evidence(learned.evidence, window, judged)
    for i in range(1, t.length):
        if teaches[i] and not lesson.held[i]:
            move_weights(learned, window, i, scores[i], judged + i, shown[i], habits)
    for i in range(1, t.length):
        if not teaches[i]:
            continue
        if not judged[i]:
            if window.cut[i] and habits and not learned.evidence.is_trusted:
                (<Row*>learned.rows.edit(window.bigram[i])).marks |= SEEN_UNMARKED
        elif habits or lesson.held[i] == CONTRADICTS or not is_left_to_word_list(learned, window, judged, i):
            remember_gap(learned, window, lesson, i)
    return count_words(window, learned.rows, lesson)

# What a correction changes in the tables.

cdef enum Scope:  # as in review.py
    SENTENCE_ONLY, TERMS_ONLY, WORDS_ONLY, SPANS, WHOLE

cdef double MARGIN = 1  # asked of every score
cdef double STEP = 0.85, SETTLING = 3.25  # both 1 in an exact Laplace step
cdef int OFTEN = 3  # the user has agreed with the model on a bigram
cdef float INSEPARABLE = 17  # the size of a score inside a word that hardly any standard splits
cdef double ALONE = 5  # how much more readily a bigram's weight moves when no other may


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


cdef int update(Tables learned, const Site* site, int judgment, double own, double others) except -1 nogil:
    """One Laplace step: each weight moves in proportion to its variance, and becomes surer.

    `own` scales the variance of the gap's own bigram, and `others` those of all other features.
    """
    cdef Features f
    cdef float* means[FEATURES]
    cdef float* precisions[FEATURES]
    cdef double spreads[FEATURES]
    cdef double score = prior_of(site), spread = 0, wrong, curvature
    cdef Place place
    cdef Row* row
    cdef int k
    describe(site, adpmm_overturns(learned, site), &f)
    learned.rows.make_room(SPARSE)
    for k in range(FEATURES):
        if k < SPARSE:
            place = f.sparse[k]
            row = <Row*>learned.rows.edit(key_at(site + place.offset, place.source))
            means[k], precisions[k] = &row.weights[place.field].mean, &row.weights[place.field].precision
        else:
            means[k], precisions[k] = learned.dense + f.dense[k - SPARSE], learned.precisions + f.dense[k - SPARSE]
        spreads[k] = f.variances[k] / (1 + f.variances[k] * precisions[k][0])
        spreads[k] *= own if k == OWN_BIGRAM else others
        score += means[k][0]
        spread += spreads[k]
    wrong = surprise(judgment * score - MARGIN, STEP * spread)
    curvature = wrong * (1 - wrong)
    for k in range(FEATURES):
        if spreads[k]:
            means[k][0] += judgment * wrong * spreads[k]
            precisions[k][0] += SETTLING * curvature / (1 + curvature * (spread - spreads[k]))
    return 0


cdef int move_weights(
    Tables learned, const Site* site, float score, const int8_t* judged, bint shown, bint habits
) except -1 nogil:
    """`judged` points at the judgment of this gap."""
    cdef int model = 2 * site.cut - 1
    if not habits:
        # A word is found whole by the word list, so only a cut between two of the user's words is learned.
        if judged[0] > 0 and (judged - 1)[0] and judged[1] and score < SURE:
            update(learned, site, 1, ALONE, 0)
    elif judged[0]:
        if judged[0] * score < SURE:
            update(learned, site, judged[0], 1, 1)
    elif shown == site.cut and model * score < SURE:
        # Spans mark the mistakes. Without the gaps that were left alone, all would seem to be mistakes.
        update(learned, site, model, 0, 1)
    return 0


cdef inline int doubted_mark(int judgment) noexcept nogil:
    return DOUBTED_CUT if judgment > 0 else DOUBTED_JOIN


cdef inline bint has_common_context(const Site* site) noexcept nogil:
    """All digits count as one, so the four characters around a gap in one date are those in every date."""
    return is_common(extend(extend((site - 1).bigram, site.char_), site[1].char_))


cdef int remember_gap(Tables learned, const Site* site, int judgment, bint shown, bint doubted) except -1 nogil:
    cdef Row* bigram = <Row*>learned.rows.edit(site.bigram)
    if doubted:
        bigram.marks |= doubted_mark(judgment)
    else:
        bigram.marks |= SEEN_CUT if judgment > 0 else SEEN_JOINED
        if judge(learned.samples, learned.mixtures, site.bigram, site.score, judgment > 0):
            bigram.marks |= HAS_MIXTURE
    if shown != (judgment > 0) and not (doubted and has_common_context(site)):
        bigram.contexts |= context_bit(context_key(site))
        (<Context*>learned.contexts.edit(context_key(site))).judgment = judgment
    return 0


cdef bint needs_second_opinion(Tables learned, const Window* window, int i, int judgment, int scope) noexcept nogil:
    """A bigram that is common, in ordinary text or in the corrections, would spread one slip far."""
    cdef const Site* site = window.sites + i
    cdef const Samples* samples = <Samples*>find(learned.samples, site.bigram)
    if site.rows[<int>BIGRAM].marks & doubted_mark(judgment):
        return False
    if is_common(site.bigram):  # even agreement, which may be with the model's rare reading of it
        return True
    if site.cut == (judgment > 0):
        return False
    if site.cut and has_marked_edge(&window.text, i - 1, i + 1):
        return True
    if site.grade and not site.cut:
        if scope == WORDS_ONLY:
            return True
        if site.grade >= FREQUENT and site.score < -INSEPARABLE and not learned.evidence.is_trusted:
            return True
    return samples.count >= OFTEN and not site.rows[<int>BIGRAM].marks & opposite_mark(site)


cdef inline bint is_left_to_word_list(Tables learned, const Site* site, const int8_t* judged) noexcept nogil:
    """To join a gap in a term of three or more characters says little about its bigram in other words."""
    cdef bint in_term = site.cut and judged[0] < 0 and min((judged - 1)[0], judged[1]) < 0
    return in_term and not (<Context*>find(learned.contexts, context_key(site))).judgment


cdef int learn_window(Tables learned, Window* window, const int8_t* judged, int scope) except -1 nogil:
    """The window's text is left as the user would have seen it."""
    cdef const Slots* t = &window.text
    cdef const Site* site
    cdef short gaps[WINDOW]
    cdef float scores[WINDOW]
    cdef bint shown[WINDOW + 1]
    cdef bint doubted[WINDOW]
    cdef bint habits = scope >= SPANS
    cdef int i
    for i in range(1, t.length):
        gaps[i - 1] = i
    score_gaps(learned, window, gaps, t.length - 1, scores)
    overturn(learned, window, gaps, list_contested(learned, window, gaps), scores)
    if scope == SENTENCE_ONLY:
        return 0
    for i in range(t.length + 1):
        shown[i] = t.scores[i] > 0
    for i in range(1, t.length):
        site = window.sites + i
        doubted[i] = (
            judged[i] != 0 and shown[i] == site.cut and needs_second_opinion(learned, window, i, judged[i], scope)
        )
    if habits:
        take_evidence(learned.evidence, window, judged)
        habits = learned.evidence.credit >= DISTRUSTED
    for i in range(1, t.length):
        if is_open(t, i) and not doubted[i]:
            move_weights(learned, window.sites + i, scores[i], judged + i, shown[i], habits)
    for i in range(1, t.length):
        site = window.sites + i
        if not is_open(t, i):
            continue
        if not judged[i]:
            if site.cut and habits and not learned.evidence.is_trusted:
                (<Row*>learned.rows.edit(site.bigram)).marks |= SEEN_UNMARKED
        elif habits or not is_left_to_word_list(learned, site, judged + i):
            remember_gap(learned, site, judged[i], shown[i], doubted[i])
    return count_words(window, learned.rows, judged, shown, scope == TERMS_ONLY or scope == SPANS)

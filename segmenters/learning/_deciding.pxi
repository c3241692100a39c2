# Which gaps the regression may change, and what it makes of them.

cdef struct Context:  # two characters on each side of a gap that the user overturned
    uint64_t key
    int64_t judgment

cdef float LOYALTY = 0.5, CEILING = 4  # see prior_of
cdef float SURE = 4  # a judgment that agrees with a score of this size teaches nothing
cdef float FIRM = 8  # a score of the base model's beyond this yields only to a habit that leans against it
cdef float LEANING[2]  # [cut] and by this much
LEANING[:] = [0.2, 0.6]
cdef float REACH[2]  # [cut] the other features hardly ever undo such a lead after bigrams and habits
REACH[:] = [3.5, 2.5]
cdef float SIGN[2]  # [cut]
SIGN[:] = [-1, 1]


cdef inline float prior_of(const Site* site) noexcept nogil:
    """The base model's score, pressed below a ceiling: out of its domain a model is too sure."""
    return site.score / (1 + fabsf(site.score) / CEILING) + LOYALTY * SIGN[site.cut]


cdef inline uint64_t context_key(const Site* site) noexcept nogil:
    return extend(extend(site.bigram, (site - 2).char_), site[1].char_)


cdef inline uint32_t context_bit(uint64_t key) noexcept nogil:
    return 1U << (key >> 8 & 15)


cdef inline bint may_have_context(const Site* site) noexcept nogil:
    return site.rows[<int>BIGRAM].contexts & context_bit(context_key(site)) != 0


cdef inline bint is_disputed(const Site* site) noexcept nogil:
    """Whether a correction has spoken against the model about these very characters."""
    cdef const Row* bigram = site.rows[<int>BIGRAM]
    return (bigram.marks & opposite_mark(site) | bigram.contexts | site.contested) != 0


cdef bint may_change(Tables learned, const Window* window) noexcept nogil:
    """False only if `list_contested` would find nothing. It needs neither scores nor matched words."""
    cdef const Site* site
    cdef int i
    if learned.evidence.is_trusted:
        return True
    for i in range(1, window.text.length):
        site = window.sites + i
        if is_disputed(site) or site.rows[<int>BIGRAM].marks & (PREFIX | DEMANDED):
            return True
        if has_clear_habit(learned.evidence, site):
            return True
    return False


cdef int list_contested(Tables learned, const Window* window, short* gaps) noexcept nogil:
    """The gaps that may be overturned. Leaving the others alone keeps unrelated text safe, and saves time."""
    cdef const Site* site
    cdef Slots text = window.text
    cdef Py_ssize_t i, count = 0
    if learned.evidence.is_trusted:
        return list_with_habits(learned.dense, window, gaps)
    for i in range(1, text.length):
        site, gaps[count] = window.sites + i, i
        count += (is_disputed(site) | has_clear_habit(learned.evidence, site)) & is_open(&text, i)
    return count


cdef int list_with_habits(const float* weights, const Window* window, short* gaps) noexcept nogil:
    """A habit leaves alone a firm gap whose bigram the user has judged."""
    cdef const Site* sites = window.sites
    cdef const Site* site
    cdef Slots text = window.text
    cdef float habits[WINDOW]
    cdef Sum total
    cdef Py_ssize_t i, k, kept = 0, count = 0
    cdef bint by_habit, in_reach
    for i in range(1, text.length):
        site = sites + i
        total = Sum(site, weights, 0, 0)
        describe_habit(site, &total)
        gaps[count], habits[count] = i, total.general
        by_habit = (site.rows[<int>BIGRAM].marks & SEEN == 0) & (total.general * SIGN[site.cut] < -LEANING[site.cut])
        count += by_habit | is_disputed(site) | (fabsf(site.score) <= FIRM)
    for k in range(count):
        i = gaps[k]
        site, gaps[kept] = sites + i, i
        total = Sum(site, weights, prior_of(site) + habits[k], 0)
        describe_bigrams(site, &total)
        in_reach = total.particular * SIGN[site.cut] < REACH[site.cut]
        kept += (in_reach | site.contested | may_have_context(site)) & is_open(&text, i)
    return kept


cdef inline bint adpmm_overturns(Tables learned, const Site* site) noexcept nogil:
    return site.cut != classify(<Mixture*>find(learned.mixtures, site.bigram), site.score)


cdef void score_gaps(Tables learned, Window* window, const short* gaps, int count, float* scores) noexcept nogil:
    """Writes the regression's score of each of these gaps to `scores`, at the gap's place in the window.

    ADPMM is left out of a score that would be sure with it or without it.
    """
    cdef const float* verdicts = learned.dense + <int>VERDICTS
    cdef const Site* site
    cdef Sum total
    cdef float shift
    cdef int k
    note_pairs(window, gaps, count)
    grade_words(window, gaps, count)
    fetch_characters(window, learned.rows, gaps, count)
    for k in range(count):
        site = window.sites + gaps[k]
        total = Sum(site, learned.dense, prior_of(site), 0)
        describe(site, 0, &total)
        scores[gaps[k]] = total.particular + total.general
    for k in range(count):
        site = window.sites + gaps[k]
        shift = verdicts[2 + site.cut] - verdicts[site.cut]
        if site.rows[<int>BIGRAM].marks & HAS_MIXTURE and (2 * site.cut - 1) * scores[gaps[k]] < SURE + fabsf(shift):
            scores[gaps[k]] += adpmm_overturns(learned, site) * shift


cdef void overturn(Tables learned, Window* window, const short* gaps, int count, const float* scores) noexcept nogil:
    """Changes those of these gaps where the regression, or the latest judgment in this context, differs."""
    cdef const Site* site
    cdef float score
    cdef int64_t latest
    cdef bint by_context
    cdef int k
    for k in range(count):
        site, score, by_context = window.sites + gaps[k], scores[gaps[k]], False
        if may_have_context(site):
            latest = (<Context*>find(learned.contexts, context_key(site))).judgment
            if latest and (latest > 0) != (score > 0):
                score, by_context = latest * SURE, True
        if (score > 0) != site.cut:
            window.text.scores[gaps[k]] = score
            if by_context or (site.rows[<int>BIGRAM].marks & HAS_MIXTURE and adpmm_overturns(learned, site)):
                window.text.stages[gaps[k]] = ADPMM
            else:
                window.text.stages[gaps[k]] = RESIDUAL

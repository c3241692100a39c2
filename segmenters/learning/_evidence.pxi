# How far the corrections justify habits: changes to characters that no correction has shown.
#
# People send a sentence because one thing in it is wrong, so that one mistake says nothing about how often
# the model errs. A sentence without a mistake, and each further mistake in a sentence, do say something.

cdef enum:
    PATTERNS = 8 * ROLE_COUNT

cdef struct Tally:  # of the bigrams that were new when they were judged
    float overturned  # in how many corrections
    float upheld

cdef struct Evidence:
    float credit  # high if the corrections look like a fair sample of text, and low if like picked mistakes
    float best_credit
    float overturning  # how many corrections overturned a new bigram
    Tally patterns[PATTERNS]

EVIDENCE_FLOATS = sizeof(Evidence) // sizeof(float)

cdef float CLEAN_CREDIT = 0.4, JOIN_COST = 1  # a new term is a join; a lone split costs nothing
cdef int MOST_CREDIT_AT_ONCE = 3
cdef float TRUSTED = 8  # habits apply once the credit has been this high
cdef float DISTRUSTED = -8  # below this, only words are learned
cdef float CREDIT_BOUND = 16  # so that a change in what users send is soon noticed
# One habit can stand out before that: it is in this many corrections, in this share of those that overturn
# anything, and overturned this many times as often as it is upheld.
cdef float CLEAR_COUNT = 3, CLEAR_SHARE = 0.6, CLEAR_ODDS = 3


cdef inline int pattern_of(const Site* site, int side) noexcept nogil:
    """The part of speech on one side of the gap (0 is the left), with the model's cuts around it."""
    cdef const Site* character = site - 1 + side
    return 8 * character.alone + 4 * side + 2 * character.cut + character[1].cut


cdef inline bint is_clear(const Evidence* evidence, int pattern) noexcept nogil:
    cdef Tally tally = evidence.patterns[pattern]
    return (
        tally.overturned >= max(CLEAR_COUNT, CLEAR_SHARE * evidence.overturning)
        and tally.overturned >= CLEAR_ODDS * tally.upheld
    )


cdef inline bint has_clear_habit(const Evidence* evidence, const Site* site) noexcept nogil:
    return is_clear(evidence, pattern_of(site, 0)) or is_clear(evidence, pattern_of(site, 1))


cdef void take_evidence(Evidence* evidence, const Window* window, const int8_t* judged) noexcept nogil:
    """A mistake is a stretch between two cuts that the model and the user share."""
    cdef uint8_t tallied[PATTERNS]
    cdef const Site* site
    cdef int i, side, pattern, marks, mistakes = 0, new_gaps = 0
    cdef bint overturned, differs = False, overturns_new = False, joins = False, in_mistake = False
    memset(tallied, 0, PATTERNS)
    for i in range(1, window.text.length + 1):
        site = window.sites + i
        marks = site.rows[<int>BIGRAM].marks
        if i < window.text.length and is_open(&window.text, i):
            overturned = judged[i] != 0 and site.cut != (judged[i] > 0)
            differs |= overturned
            if not marks & (opposite_mark(site) if overturned else SEEN):
                new_gaps += 1
                if overturned:
                    overturns_new = True
                    joins |= site.cut
                    in_mistake |= not has_clear_habit(evidence, site)
                for side in range(2):
                    pattern = pattern_of(site, side)
                    evidence.patterns[pattern].upheld += not overturned
                    evidence.patterns[pattern].overturned += overturned and not tallied[pattern]
                    tallied[pattern] |= overturned
        if (site.cut and judged[i] >= 0) or i == window.text.length:
            mistakes += in_mistake
            in_mistake = False
    if mistakes > 1:
        evidence.credit += min(mistakes - 1, MOST_CREDIT_AT_ONCE)
    elif mistakes:
        evidence.credit -= JOIN_COST * joins
    elif new_gaps > 1 and not differs:
        evidence.credit += CLEAN_CREDIT
    evidence.credit = min(max(evidence.credit, -CREDIT_BOUND), CREDIT_BOUND)
    evidence.best_credit = max(evidence.best_credit, evidence.credit)
    evidence.overturning += overturns_new

# How far the corrections justify habits: changes to characters that no correction has shown.
#
# People send a sentence because one thing in it is wrong, so that one mistake says nothing about how often
# the model errs. A sentence without a mistake, and each further mistake in a sentence, do say something.

cdef enum:
    PATTERNS = 8 * ROLE_COUNT

cdef struct Tally:  # of the bigrams that were new when they were judged
    float overturned  # in how many corrections, where it explains all the changes
    float upheld

cdef struct Evidence:
    float credit  # high if the corrections look like a fair sample of text, and low if like picked mistakes
    float variety  # how many new cuts were upheld, not counting the two in each sentence that a term has
    float is_trusted  # 1 from when habits apply
    float overturning  # how many corrections overturned a new bigram
    Tally patterns[PATTERNS]

EVIDENCE_FLOATS = sizeof(Evidence) // sizeof(float)

cdef float CLEAN_CREDIT = 0.4, JOIN_COST = 1  # a new term is a join; a lone split costs nothing
cdef int MOST_CREDIT_AT_ONCE = 3
cdef float TRUSTED = 8, ENOUGH_VARIETY = 100  # habits apply once both are reached
cdef float DISTRUSTED = -8  # below this, only words are learned
cdef float CREDIT_BOUND = 16  # so that a change in what users send is soon noticed
# One habit can stand out before that. It explains all the changes in this many corrections, and in this
# share of those that change anything. It is also overturned this many times as often as it is upheld.
cdef float CLEAR_COUNT = 4, CLEAR_SHARE = 0.6, CLEAR_ODDS = 3
cdef uint32_t term_roles = TERM_ROLES  # to join these is what every term does, and so no habit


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
    cdef const Site* site
    cdef int[2] shared = [-1, -1]  # [side] the pattern of all overturned gaps, if they have but one
    cdef int i, side, pattern, marks, mistakes = 0, overturns = 0, upheld = 0, upheld_cuts = 0
    cdef bint differs = False, joins = False, in_stretch = False, in_mistake = False
    for i in range(1, window.text.length + 1):
        site = window.sites + i
        marks = site.rows[<int>BIGRAM].marks
        if i == window.text.length or not is_open(&window.text, i):
            pass
        elif judged[i] != 0 and site.cut != (judged[i] > 0):
            differs = True
            if not marks & opposite_mark(site):
                for side in range(2):
                    pattern = -1 if in_stretch or term_roles >> site[side - 1].alone & 1 else pattern_of(site, side)
                    shared[side] = pattern if overturns == 0 or shared[side] == pattern else -1
                overturns, in_stretch = overturns + 1, True
                joins |= site.cut
                in_mistake |= not has_clear_habit(evidence, site)
        elif not marks & SEEN:
            upheld += 1
            upheld_cuts += site.cut & (judged[i] != 0 or not marks & SEEN_UNMARKED)
            for side in range(2):
                evidence.patterns[pattern_of(site, side)].upheld += 1
        if (site.cut and judged[i] >= 0) or i == window.text.length:
            mistakes += in_mistake
            in_stretch = in_mistake = False
    for side in range(2):
        if shared[side] >= 0:
            evidence.patterns[shared[side]].overturned += 1
    evidence.overturning += overturns > 0
    evidence.variety += max(upheld_cuts - 2, 0)
    if mistakes > 1:
        evidence.credit += min(mistakes - 1, MOST_CREDIT_AT_ONCE)
    elif mistakes:
        evidence.credit -= JOIN_COST * joins
    elif upheld > 1 and not differs:
        evidence.credit += CLEAN_CREDIT
    evidence.credit = min(max(evidence.credit, -CREDIT_BOUND), CREDIT_BOUND)
    if evidence.credit >= TRUSTED and evidence.variety >= ENOUGH_VARIETY:
        evidence.is_trusted = 1

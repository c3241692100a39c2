# A stretch of text with what the base model and the character tables say about each of its slots.

cdef const uint8_t[:, ::1] roles_view = ROLES
cdef const uint8_t* roles = &roles_view[0, 0]

cdef enum:
    WINDOW = 512  # a longer text is read in parts
    ROLE_COUNT = 32
    BANDS = 12

assert ROLES.shape == (0x10000, 2) and ROLES.max() < ROLE_COUNT

cdef enum Source:  # what a row of weights belongs to
    CHARACTER, TAGGED_CHARACTER, BIGRAM, SOURCES

cdef enum Mark:
    PREFIX = 1  # of a longer counted string
    DEMANDED = 2  # the user had to make it a word, and has kept it one since
    NAMED = 4  # likewise, and sent it on its own or as a span
    REJECTED = 8  # the user had to take it apart, and has not made it a word since
    HAS_MIXTURE = 16  # of a bigram: ADPMM has classes for it
    SEEN_JOINED = 32  # of a bigram: it was judged so at least once
    SEEN_CUT = 64
    SEEN = SEEN_JOINED | SEEN_CUT
    DOUBTED_JOIN = 128  # of a bigram: one such judgment was held back, to wait for a second
    DOUBTED_CUT = 256
    DOUBTED_WORD = 512  # of a common or unlikely word: one correction has disputed whether it is one
    SEEN_UNMARKED = 1024  # of a bigram: the model cut it, and a correction by spans left it so

cdef struct Weight:
    float mean
    float precision  # gained so far, beyond that of the prior

cdef struct Row:  # of a string, or of a tagged character; it fills one cache line
    uint64_t key
    uint8_t yes, no  # how often the string was a word in the corrections, and how often it was not
    uint16_t marks
    uint16_t standing  # `standing_of` those three, kept because it is read far more often than they change
    uint16_t contexts  # of a bigram: the `context_bit` of each context in which the user overturned it
    Weight weights[6]

cdef struct Site:  # a character, and the gap before it
    # Valid until the table is next edited. Those of characters are there only after `fetch_characters`.
    const Row* rows[<int>SOURCES]
    uint64_t bigram  # the key of the two characters around the gap
    uint32_t char_  # folded, and any digit is "0"
    float score  # the base model's
    short before, after  # how far from the gap the base model's nearest other cuts are
    uint8_t cut, alone, within
    uint8_t shape  # the cut, with `before` and `after` up to 3
    # The Standing of the character, of the longer strings from the gap to those two cuts, and of both together
    uint8_t own, left, right, whole
    uint8_t covering, ending, opening  # the best Match that lies so to the gap
    uint8_t term_over, term_beside  # the best Term, likewise
    uint8_t grade, sides  # from `grade_words`
    uint8_t contested  # whatever the habits are: at first, by a word that the user demanded

cdef struct Window:
    Slots text
    Site* sites  # [-1 .. length]; those at -1 and at length hold no character
    Site space[WINDOW + 2]


cdef uint8_t bands[25]  # [twice the size of a score]
bands[:] = np.digitize(np.arange(25) / 2, [1, 2.5, 5, 8, 12]).tolist()


cdef inline uint8_t band_of(float score) noexcept nogil:
    return 6 * (score > 0) + bands[min(<unsigned int><int>(2 * fabsf(score)), 24U)]


cdef inline uint64_t either(bint condition, uint64_t yes, uint64_t no) noexcept nogil:
    """Without a branch."""
    return no ^ (yes ^ no) & -<uint64_t>condition


cdef inline bint is_open(const Slots* text, int i) noexcept nogil:
    return <uint8_t>(text.rules[i] + ATOM_CUT - 1) < 2 * ATOM_CUT - 1


cdef inline int opposite_mark(const Site* site) noexcept nogil:
    """What a bigram's row has once the user has judged it otherwise than the model does here."""
    return SEEN_CUT >> site.cut


cdef inline uint64_t key_at(const Site* site, Source source) noexcept nogil:
    """Only a site with a character has a TAGGED_CHARACTER."""
    if source == BIGRAM:
        return site.bigram
    return extend(0 if source == CHARACTER else (1 + 2 * site.cut + site[1].cut) << 21, site.char_)


cdef Py_ssize_t window_end(const Slots* batch, Py_ssize_t start, Py_ssize_t text_end) noexcept nogil:
    """A long text is parted where a cut is surest."""
    if text_end - start <= WINDOW:
        return text_end
    cdef Py_ssize_t i, end = start + WINDOW
    for i in range(start + WINDOW // 2, start + WINDOW):
        if batch.scores[i] > batch.scores[end]:
            end = i
    return end


cdef inline uint8_t role_of(uint32_t char_, uint8_t kind, bint within) noexcept nogil:
    cdef uint8_t role = roles[2 * (char_ if char_ < 0x10000 else 0) + within]
    # A role is an index, and Python can write any kind.
    return either(role != 0, role, min(kind, <uint8_t>SCRIPT))


cdef uint8_t shapes[32]  # [the cuts from two gaps before to two gaps after, the first in the lowest bit]
shapes[:] = [
    9 * (cuts >> 2 & 1) + 3 * (0 if cuts & 2 else 2 - (cuts & 1)) + (0 if cuts & 8 else 2 - (cuts >> 4))
    for cuts in range(32)
]


cdef void read_window(Window* window, Table rows) noexcept nogil:
    """All but the scores, of which it needs only the signs, and what `fetch_characters` adds."""
    cdef Slots t = window.text
    cdef Site* sites = window.space + 1
    cdef Site* site
    cdef Py_ssize_t i
    cdef uint32_t char_, cut, cuts, distance = 0
    cdef uint64_t key, previous = extend(0, 0)
    window.sites = sites
    memset(window.space, 0, (t.length + 2) * sizeof(Site))
    for i in range(t.length):
        site = &sites[i]
        site.char_ = char_ = either(t.kinds[i] == DIGIT, ord("0"), t.chars[i])
        site.bigram = key = extend(previous, char_)
        previous = extend(0, char_)
        prefetch(rows, key)
        prefetch_memory(roles + 2 * (char_ & 0xFFFF))
        site.cut = cut = t.scores[i] > 0
        site[1].before = distance = 1 + (distance & cut - 1)
    sites[0].cut = sites[t.length].cut = True
    sites[t.length].bigram = extend(previous, 0)
    for i in range(t.length):
        site = &sites[i]
        site.rows[<int>BIGRAM] = <Row*>fetch(rows, site.bigram)
        site.alone = role_of(site.char_, t.kinds[i], False)
    sites[t.length].rows[<int>BIGRAM] = <Row*>find(rows, sites[t.length].bigram)
    distance, cuts = 1, 2 + sites[t.length - 1].cut
    cuts = 2 * cuts + sites[t.length - 2].cut
    for i in range(t.length - 1, 0, -1):
        site = &sites[i]
        cuts = 2 * cuts + (site - 2).cut & 31
        site.after, site.shape = distance, shapes[cuts]
        distance = 1 + (distance & <uint32_t>site.cut - 1)
    sites[0].after = distance
    for i in range(t.length):
        sites[i].rows[<int>BIGRAM] = <Row*>confirm(rows, sites[i].bigram, sites[i].rows[<int>BIGRAM])


cdef struct Wanted:  # a row to look up
    uint64_t key
    const Row** target


cdef inline int want(Wanted* wanted, int count, Site* site, Source source, bint needed) noexcept nogil:
    wanted[count] = Wanted(key_at(site, source), &site.rows[<int>source])
    return count + needed


cdef void fetch_characters(Window* window, Table rows, const short* gaps, int count) noexcept nogil:
    """Finds the rows of characters that `describe` reads at these gaps, which are in order, and their roles."""
    cdef Wanted wanted[2 * WINDOW + 4]
    cdef Site* site
    cdef int k, found = 0, step, last = -3
    for k in range(count):
        site, step, last = window.sites + gaps[k], gaps[k] - last, gaps[k]
        found = want(wanted, found, site - 2, CHARACTER, step > 2)
        found = want(wanted, found, site - 1, CHARACTER, step > 1)
        found = want(wanted, found, site - 1, TAGGED_CHARACTER, step > 1)
        found = want(wanted, found, site, CHARACTER, True)
        found = want(wanted, found, site, TAGGED_CHARACTER, True)
    for k in range(found):
        prefetch(rows, wanted[k].key)
    for k in range(found):
        wanted[k].target[0] = <Row*>fetch(rows, wanted[k].key)
    for k in range(found):
        wanted[k].target[0] = <Row*>confirm(rows, wanted[k].key, wanted[k].target[0])
    for k in range(count):
        site = window.sites + gaps[k]
        site.own, (site - 1).own = site.rows[<int>CHARACTER].standing, (site - 1).rows[<int>CHARACTER].standing
        site.within = role_of(site.char_, window.text.kinds[gaps[k]], True)
        (site - 1).within = role_of((site - 1).char_, window.text.kinds[gaps[k] - 1], True)

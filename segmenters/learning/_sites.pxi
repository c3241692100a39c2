# A stretch of text with what the base model and the character tables say about each of its slots.

cdef const uint8_t[:, ::1] roles_view = ROLES
cdef const uint8_t* roles = &roles_view[0, 0]

cdef enum:
    WINDOW = 512  # a longer text is read in parts
    ROLE_COUNT = 32
    BANDS = 12

assert ROLES.max() < ROLE_COUNT

cdef enum Source:  # what a row of weights belongs to
    CHARACTER, TAGGED_CHARACTER, BIGRAM, SOURCES

cdef struct Weight:
    float mean
    float precision  # gained so far, beyond that of the prior

cdef struct Row:  # of a string, or of a tagged character; it fills one cache line
    uint64_t key
    uint8_t yes, no  # how often the string was a word in the corrections, and how often it was not
    uint8_t marks
    uint8_t standing  # `standing_of` those three, kept because it is read far more often than they change
    uint32_t contexts  # of a bigram: the `context_bit` of each context in which the user overturned it
    Weight weights[6]

cdef struct Site:  # a character, and the gap before it
    uint64_t keys[<int>SOURCES]
    const Row* rows[<int>SOURCES]  # valid until the table is next edited
    uint32_t char_  # folded, and any digit is "0"
    float score  # the base model's
    short before, after  # how far from the gap the base model's nearest other cuts are
    uint8_t cut, band, alone, within
    # The Standing of the character, of the strings from the gap to those two cuts, and of the two together
    uint8_t own, left, right, whole
    uint8_t covering, ending, opening  # the best Match that lies so to the gap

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


cdef Py_ssize_t window_end(const Slots* batch, Py_ssize_t start, Py_ssize_t text_end) noexcept nogil:
    """A long text is parted where a cut is surest."""
    if text_end - start <= WINDOW:
        return text_end
    cdef Py_ssize_t i, end = start + WINDOW
    for i in range(start + WINDOW // 2, start + WINDOW):
        if batch.scores[i] > batch.scores[end]:
            end = i
    return end


cdef void read_window(Window* window, Table rows) noexcept nogil:
    cdef Slots t = window.text
    cdef Site* sites = window.space + 1
    cdef Site* site
    cdef int i, k, distance = 0
    cdef uint32_t char_
    window.sites = sites
    memset(window.space, 0, (t.length + 2) * sizeof(Site))
    for k in range(<int>SOURCES):
        window.space[0].keys[k] = sites[t.length].keys[k] = extend((6 + k) << 21, 0)
    for i in range(t.length + 1):
        sites[i].score = t.scores[i]
        sites[i].cut = t.scores[i] > 0
        sites[i].band = band_of(t.scores[i])
        __builtin_prefetch(roles + 2 * (t.chars[i] & 0xFFFF))
    sites[0].cut = sites[t.length].cut = True
    for i in range(t.length):
        site = &sites[i]
        site.char_ = char_ = either(t.kinds[i] == DIGIT, ord("0"), t.chars[i])
        k = char_ if char_ < 0x10000 else 0
        site.alone = either(roles[2 * k] != 0, roles[2 * k], t.kinds[i])
        site.within = either(roles[2 * k + 1] != 0, roles[2 * k + 1], t.kinds[i])
        site.keys[<int>CHARACTER] = extend(0, char_)
        site.keys[<int>TAGGED_CHARACTER] = extend((1 + 2 * site.cut + site[1].cut) << 21, char_)
        site.keys[<int>BIGRAM] = extend((site - 1).keys[<int>CHARACTER], char_)
        site[1].before = distance = 1 + either(site.cut, 0, distance)
        for k in range(<int>SOURCES):
            prefetch(rows, site.keys[k])
    for i in range(t.length - 1, -1, -1):
        sites[i].after = distance = 1 + either(sites[i + 1].cut, 0, distance)
    for i in range(-1, t.length + 1):
        for k in range(<int>SOURCES):
            sites[i].rows[k] = <Row*>fetch(rows, sites[i].keys[k])
    for i in range(-1, t.length + 1):
        for k in range(<int>SOURCES):
            sites[i].rows[k] = <Row*>confirm(rows, sites[i].keys[k], sites[i].rows[k])

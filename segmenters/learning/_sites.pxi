# A stretch of text with what the base model and the character tables say about each of its slots.

cdef const uint8_t[:, ::1] roles_view = ROLES
cdef const uint8_t* roles = &roles_view[0, 0]

cdef enum:
    WINDOW = 512  # a longer text is read in parts
    ROLE_COUNT = 32
    BANDS = 12

assert ROLES.max() < ROLE_COUNT

cdef enum Source:  # what a row of weights belongs to
    CHARACTER, TAGGED_CHARACTER, BIGRAM, WORD, SOURCES

cdef struct Weight:
    float mean
    float precision  # gained so far, beyond that of the prior

cdef struct Row:
    uint64_t key
    Weight weights[7]

cdef struct Site:  # a character, and the gap before it
    uint64_t keys[<int>SOURCES]
    const Row* rows[<int>SOURCES]  # valid until the weights are next edited
    uint32_t char_  # folded, and any digit is "0"
    float score  # the base model's
    short start, end  # the base model's nearest cuts before and after the gap
    bint cut
    uint8_t band, alone, within
    # The Standing of the character; of [start, gap), [gap, end) and [start, end); the best Match around the gap
    uint8_t own, left, right, whole, covering, ending, opening
    uint8_t marks  # those of the bigram

cdef struct Window:
    Slots text
    Site* sites  # [-1 .. length]; those at -1 and at length hold no character
    Site space[WINDOW + 2]


cdef inline uint8_t band_of(float score) noexcept nogil:
    cdef float size = fabsf(score)
    return 6 * (score > 0) + (size >= 1) + (size >= 2.5) + (size >= 5) + (size >= 8) + (size >= 12)


cdef Py_ssize_t window_end(const Slots* batch, Py_ssize_t start, Py_ssize_t text_end) noexcept nogil:
    """A long text is parted where a cut is surest."""
    if text_end - start <= WINDOW:
        return text_end
    cdef Py_ssize_t i, end = start + WINDOW
    for i in range(start + WINDOW // 2, start + WINDOW):
        if batch.scores[i] > batch.scores[end]:
            end = i
    return end


cdef void read_window(Window* window, Table weights) noexcept nogil:
    cdef const Slots* t = &window.text
    cdef Site* sites = window.space + 1
    cdef Site* site
    cdef int i, k, start = 0, end = t.length
    cdef uint64_t word = 0
    window.sites = sites
    memset(window.space, 0, (t.length + 2) * sizeof(Site))
    for k in range(<int>SOURCES):
        window.space[0].keys[k] = sites[t.length].keys[k] = extend((6 + k) << 21, 0)
    for i in range(t.length + 1):
        site = &sites[i]
        site.score = t.scores[i]
        site.cut = (site.score > 0) | (i == 0) | (i == t.length)
        site.band = band_of(site.score)
        site.start = start
        start = i if site.cut else start
    for i in range(t.length):
        site = &sites[i]
        site.char_ = ord("0") if t.kinds[i] == DIGIT else t.chars[i]
        k = site.char_ if site.char_ < 0x10000 else 0
        site.alone = roles[2 * k] if roles[2 * k] else t.kinds[i]
        site.within = roles[2 * k + 1] if roles[2 * k + 1] else t.kinds[i]
        site.keys[<int>CHARACTER] = extend(0, site.char_)
        site.keys[<int>TAGGED_CHARACTER] = extend((1 + 2 * site.cut + sites[i + 1].cut) << 21, site.char_)
        site.keys[<int>BIGRAM] = extend(sites[i - 1].keys[<int>CHARACTER], site.char_)
        word = extend(5 << 21 if site.cut else word, site.char_)
        site.keys[<int>WORD] = word
    for i in range(t.length - 1, -1, -1):
        site = &sites[i]
        site.end = end
        end = i if site.cut else end
        word = site.keys[<int>WORD] if sites[i + 1].cut else word
        site.keys[<int>WORD] = word
        for k in range(<int>SOURCES):
            prefetch(weights, site.keys[k])


cdef inline void find_rows(Site* site, Table weights) noexcept nogil:
    cdef int k
    for k in range(<int>SOURCES):
        site.rows[k] = <Row*>find(weights, site.keys[k])

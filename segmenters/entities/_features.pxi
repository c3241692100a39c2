# What the finder sees of a word. The decoder and the trainer both include this.
#
# A glance at a few features rules most words out of any name. The others get a close look: each feature is
# hashed to a row of weights, which has a lane for each tag.

include "_passage.pxi"

cdef enum:
    KINDS = 3
    OUTSIDE = 0  # the other tags are 1 + 4 * kind + one of the next four
    ALONE = 0
    BEGIN = 1
    INSIDE = 2
    LAST = 3
    TAGS = 13
    ANY_TAG = 0x1FFF
    GOING_ON = 0x1998  # the tags INSIDE and LAST of each kind
    # The first rows say what follows a word outside any name, and what follows a name of each kind.
    STEP_ROWS = 4
    # After a word, no name is open (state 0), one has just ended (1 + kind) or one is open (4 + kind).
    STATES = 7
    REACH = 5  # rows that one feature has, one for each word that it speaks of
    MOST_FEATURES = 64
    GLANCES = 5
    GLANCE_BITS = 18

cdef struct Features:
    int count
    uint32_t rows[MOST_FEATURES]


cdef inline int tag_of(int kind, int part) noexcept nogil:
    return 1 + 4 * kind + part


cdef inline uint64_t hashed(uint64_t number, uint32_t a, uint32_t b) noexcept nogil:
    cdef uint64_t multiplier = mixed(mixed(number, 1), 2) | 1  # the compiler works this out
    return ((<uint64_t>a << 32 | b) + 0x2545F4914F6CDD1DULL) * multiplier >> 32


cdef inline uint32_t last_of(const Word* word) noexcept nogil:
    return word.chars[word.length - 1]


cdef inline uint32_t summary_of(uint32_t entry) noexcept nogil:
    return entry >> FIELD_BITS & 63


cdef void classify(Passage* passage) noexcept nogil:
    """A word without a usage is too rare for weights of its own, and the word lists stand in for it."""
    cdef Word* word
    cdef uint32_t entry, size
    cdef int k
    for k in range(passage.count):
        word = passage.padded + 1 + k
        entry, size = word.entries[0], min(word.length, 5U)
        word.identity = word.identity if entry & USAGE else entry & LISTS | word.shape << 3 & 63 | size
        word.class_ = (entry & USAGE) << 3 | min(size, 3U)
        word.class_ = word.class_ if entry & USAGE else summary_of(entry) + 1 << 12 | word.shape << 3 | size
        word.allowed, word.tag = ANY_TAG, OUTSIDE
        if word.shape == BLANK:
            word.identity, word.class_, word.allowed = 0, 0, 1 << OUTSIDE


cdef inline void glance(const Word* w, uint32_t* out) noexcept nogil:
    """The places of its pairs of weights: for being in a name after a word that is not, and after one that is."""
    cdef uint32_t run = w.entries[3] if w.entries[3] else w.entries[2] if w.entries[2] else w.entries[1]
    out[0] = hashed(30, w.identity, 0) >> 32 - GLANCE_BITS
    out[1] = hashed(31, w.class_, w[1].identity) >> 32 - GLANCE_BITS
    out[2] = hashed(32, (w - 1).class_, w.class_) >> 32 - GLANCE_BITS
    out[3] = hashed(33, w.entries[0] & (LISTS | USAGE), summary_of(run)) >> 32 - GLANCE_BITS
    out[4] = hashed(34, w.chars[0], w[1].class_ >> 3) >> 32 - GLANCE_BITS


cdef inline void note(Features* x, uint64_t places, uint64_t number, uint32_t a, uint32_t b, int row) noexcept nogil:
    """What one feature says of neighbouring words stands in neighbouring rows, which are fetched together."""
    x.rows[x.count] = STEP_ROWS + (hashed(number, a, b) * places >> 32) + row
    x.count += 1


cdef inline void note_spelling(Features* x, uint64_t places, const Word* w) noexcept nogil:
    cdef uint32_t size = min(w.length, 5U)
    cdef int field
    for field in range(1, FIELDS):
        note(x, places, 20, w.entries[0] >> FIELD_BITS * field & 63, field << 3 | size, 0)
    note(x, places, 21, w.chars[0], size, 0)
    note(x, places, 22, last_of(w), size, 0)
    if size > 2:
        note(x, places, 23, w.chars[0], w.chars[1], 0)
        note(x, places, 24, last_of(w), w.chars[w.length - 2], 0)
        note(x, places, 25, w.chars[1], size == 3, 0)
    if size > 3:
        note(x, places, 25, w.chars[w.length - 2], 0, 0)


cdef inline void note_runs(Features* x, uint64_t places, const Word* w) noexcept nogil:
    """The listed strings of several words that `w` is in."""
    cdef const Word* first = w
    cdef int n, back = 0
    cdef uint32_t size
    while back < LONGEST_RUN and first.shape < MARKS:
        for n in range(max(back, 1), LONGEST_RUN):
            if first.entries[n]:
                size = min(first[n].chars - first.chars + first[n].length, 6)
                note(x, places, 9, first.entries[n] & LISTS, n << 1 | (size > 3), back)
                note(x, places, 10, summary_of(first.entries[n]), n << 3 | size, back)
        first, back = first - 1, back + 1


cdef void look_closely(const Word* w, uint64_t places, Features* x) noexcept nogil:
    """`w` is no edge. `places` is the number of rows at which a feature's may start."""
    cdef const Word* near[5]
    cdef int k
    near[1], near[2], near[3] = w - 1, w, w + 1
    near[0] = near[1] if near[1].shape == BLANK else w - 2
    near[4] = near[3] if near[3].shape == BLANK else w + 2
    x.count = 0
    for k in range(5):
        note(x, places, 0, near[k].identity, 0, k)
    for k in range(4):
        note(x, places, 4, near[k].class_, near[k + 1].class_, k)
    for k in range(1, 3):
        note(x, places, 1, near[k].identity, near[k + 1].identity, k)
        note(x, places, 2, near[k].identity, near[k + 1].class_, k)
        note(x, places, 3, near[k].class_, near[k + 1].identity, k)
    note(x, places, 5, near[1].class_, w.class_ * 0x9E3779B1U + near[3].class_, 0)
    for k in range(1, 5):
        if near[k].shape < MARKS:
            note(x, places, 7, last_of(near[k]), near[k].length > 1, k)
            if k < 4:
                note(x, places, 6, near[k].entries[0] & (LISTS | USAGE), min(near[k].length, 4U), k)
                note(x, places, 8, near[k].chars[0], min(near[k].length, 4U), k)
    if not w.entries[0] & USAGE:
        note_spelling(x, places, w)
    note_runs(x, places, w)


cdef uint64_t places_in(Py_ssize_t rows, Py_ssize_t lanes, Py_ssize_t pairs, Py_ssize_t pair) except 0:
    if not (lanes == LANE and STEP_ROWS + REACH < rows < 1 << 31 and pairs == 1 << GLANCE_BITS and pair == 2):
        raise ValueError("the weights have the wrong shape")
    return rows - STEP_ROWS - REACH

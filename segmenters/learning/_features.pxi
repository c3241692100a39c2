# The features of one gap. Learning and applying both get them from `describe`.
# "cut" is always the base model's decision.

cdef enum:
    SPARSE = 9  # features of particular characters, whose weights are in rows
    DENSE = 26  # general features, whose weights are in one array
    FEATURES = SPARSE + DENSE
    SHAPES = 18
    ROLE_PAIRS = ROLE_COUNT * ROLE_COUNT
    VERDICTS = (4 + SHAPES) * ROLE_COUNT + 10 * ROLE_PAIRS  # where ADPMM's weights are: after those of `describe_habit`
    OWN_BIGRAM = 0  # which of the features is the gap's own bigram

cdef struct Place:  # of a sparse feature's weight
    int offset  # of the site, from the gap's own
    Source source
    int field

cdef struct Features:  # for learning
    float variances[FEATURES]  # of each weight's prior: how readily the feature takes the blame for an error
    Place sparse[SPARSE]
    int dense[DENSE]
    int count
    int size  # of the array, as far as it is laid out

cdef struct Sum:  # for applying
    const Site* site
    const float* dense  # the rest of the means
    float particular, general

ctypedef fused Reader:
    Features
    Sum


cdef inline void sparse(Reader* f, float variance, int offset, Source source, int field) noexcept nogil:
    if Reader is Sum:
        f.particular += f.site[offset].rows[<int>source].weights[field].mean
    else:
        f.variances[f.count] = variance
        f.sparse[f.count] = Place(offset, source, field)
        f.count += 1


cdef inline void dense(Reader* f, float variance, size_t value, int values) noexcept nogil:
    if Reader is Sum:
        f.general += f.dense[value]
        f.dense += values
    else:
        f.variances[f.count] = variance
        f.dense[f.count - SPARSE] = f.size + value
        f.count += 1
        f.size += values


cdef inline int cuts_around(const Site* s) noexcept nogil:
    return 4 * (s - 1).cut + 2 * s.cut + s[1].cut


cdef inline void describe_habit(const Site* s, Reader* f) noexcept nogil:
    """The first general features: the parts of speech on both sides. They need no row and no score."""
    cdef int pair = (s - 1).alone * ROLE_COUNT + s.alone
    dense(f, 0.6, 2 * (s - 1).alone + s.cut, 2 * ROLE_COUNT)
    dense(f, 0.3, 2 * s.alone + s.cut, 2 * ROLE_COUNT)
    dense(f, 1.45, 2 * pair + s.cut, 2 * ROLE_PAIRS)
    dense(f, 0.7, 8 * pair + cuts_around(s), 8 * ROLE_PAIRS)
    dense(f, 0.8, SHAPES * (s - 1).alone + s.shape, SHAPES * ROLE_COUNT)


cdef inline void describe_bigrams(const Site* s, Reader* f) noexcept nogil:
    """The first sparse features, whose rows `read_window` has found."""
    sparse(f, 2.2, 0, BIGRAM, 0)
    sparse(f, 0.4, -1, BIGRAM, 1 + s.cut)
    sparse(f, 0.45, 1, BIGRAM, 3 + s.cut)


cdef inline void describe(const Site* s, int verdict, Reader* f) noexcept nogil:
    """`s` is the site of the gap. `verdict` is 1 if ADPMM overturns the base model there."""
    cdef const Site* p = s - 1
    cdef int cut = s.cut, cut_before = p.cut, cut_after = s[1].cut, cuts = cuts_around(s)
    cdef int after = min(s.after, 3), shape = s.shape
    cdef int left = s.left | p.own * cut_before, right = s.right | s.own * cut_after
    cdef int whole = (s.whole > UNKNOWN) + (s.whole >= ONCE)
    cdef int repeats = (
        (p.char_ == s.char_) + 2 * ((p - 1).char_ == p.char_) + 4 * (s.char_ == s[1].char_)
        + 8 * ((p - 1).char_ == s.char_) + 16 * (p.char_ == s[1].char_)
    )
    if Reader is Features:
        f.count = f.size = 0
    describe_bigrams(s, f)
    sparse(f, 0.45, -1, CHARACTER, 0)
    sparse(f, 0.4, 0, CHARACTER, 1)
    sparse(f, 0.3, -1, CHARACTER, 2 + cut)
    sparse(f, 0.8, -2, CHARACTER, 4)
    sparse(f, 0.4, -1, TAGGED_CHARACTER, cut_after)
    sparse(f, 0.7, 0, TAGGED_CHARACTER, 2 + cut_before)

    describe_habit(s, f)
    # first_weights knows the places of these seven
    dense(f, 0.3, 2 * verdict + cut, 4)
    dense(f, 0.1, 2 * s.covering + cut, 2 * MATCHES)
    dense(f, 0.4, 2 * s.ending + cut, 2 * MATCHES)
    dense(f, 0.1, 2 * s.opening + cut, 2 * MATCHES)
    dense(f, 0.1, 2 * s.whole + cut, 2 * STANDINGS)
    dense(f, 0.3, 2 * s.term_over + cut, 2 * TERMS)
    dense(f, 0.3, 2 * s.term_beside + cut, 2 * TERMS)
    # the base model's view
    dense(f, 0.3, band_of(s.score), BANDS)
    dense(f, 0.35, 8 * repeats + cuts, 8 * 32)
    # its words, by the user's word list
    dense(f, 0.1, 6 * right + 2 * after - 2 + cut, 6 * STANDINGS)
    dense(f, 0.3, 6 * (left * STANDINGS + right) + 2 * whole + cut, 6 * STANDINGS * STANDINGS)
    dense(f, 0.15, SHAPES * s.own + shape, SHAPES * STANDINGS)
    dense(f, 0.2, SHAPES * (2 * (left >= ONCE) + (right >= ONCE)) + shape, SHAPES * 4)
    # the strings up to the model's next cuts, by the list of everyday words
    dense(f, 0.5, SHAPES * s.grade + shape, SHAPES * GRADES)
    dense(f, 0.5, SHAPES * (2 * s.sides + (s.grade > 0)) + shape, SHAPES * 8)
    dense(f, 0.5, 4 * p.alone + 2 * (s.grade > 0) + cut, 4 * ROLE_COUNT)
    dense(f, 0.5, 4 * s.alone + 2 * (s.grade > 0) + cut, 4 * ROLE_COUNT)
    # more on parts of speech
    dense(f, 0.4, 2 * (p.within * ROLE_COUNT + s.within) + cut, 2 * ROLE_PAIRS)
    dense(f, 0.5, 4 * ((p - 1).alone * ROLE_COUNT + p.alone) + (cuts >> 1), 4 * ROLE_PAIRS)
    dense(f, 0.3, 8 * s[1].alone + cuts, 8 * ROLE_COUNT)
    dense(f, 0.3, SHAPES * s.within + shape, SHAPES * ROLE_COUNT)


cdef int weight_count() noexcept:
    cdef Site sites[4]
    cdef Features f
    memset(sites, 0, sizeof(sites))
    describe(&sites[2], 0, &f)
    return f.size


def first_weights():
    """The dense means, then their precisions. ADPMM and the user's words are believed from the start."""
    weights = np.zeros((2, weight_count()), np.float32)
    by_cut = weights[0, <int>VERDICTS :].reshape(-1, 2)
    sizes = [2, MATCHES, MATCHES, MATCHES, STANDINGS, TERMS, TERMS]
    verdict, covering, ending, opening, whole, over, beside, _ = np.split(by_cut, np.cumsum(sizes))
    trusted, demanded = 1 + 3 * (ONCE - SELDOM), 1 + 3 * (JUST_DEMANDED - SELDOM)
    verdict[1] = 0.3, -0.3
    covering[trusted:] = -1.7
    covering[demanded:] = -1.9
    ending[trusted:] = 1.3
    opening[trusted:] = 1
    whole[JUST_REJECTED:SELDOM, 0] = 1.4
    # [fit, length, origin] a short word that would break a sure one is seldom meant
    by_length = [[0.7, 2.6, 3.2], [2, 3.2, 3.2], [2.8, 3.2, 3.2]]
    belief = np.array([[0, 0.6, 1], [1, 1, 1], [1, 1, 1]])[:, :, None] * by_length
    over[1:, 1] = -belief.ravel()
    beside[1:19, 0] = belief[:2].ravel()
    return weights.ravel()

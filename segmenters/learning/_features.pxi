# The features of one gap. Learning and applying both get them from `describe`.
# "cut" is always the base model's decision.

cdef enum:
    SPARSE = 11  # features of particular characters, whose weights are in rows
    DENSE = 22  # general features, whose weights are in one array
    FEATURES = SPARSE + DENSE
    SHAPES = 18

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
    const Weight* dense  # the rest of the array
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
        f.general += f.dense[value].mean
        f.dense += values
    else:
        f.variances[f.count] = variance
        f.dense[f.count - SPARSE] = f.size + value
        f.count += 1
        f.size += values


cdef inline void describe(const Site* s, int verdict, Reader* f) noexcept nogil:
    """`s` is the site of the gap. `verdict` is 1 if ADPMM overturns the base model there."""
    cdef const Site* p = s - 1
    cdef int cut = s.cut, cut_before = p.cut, cut_after = s[1].cut
    cdef int before = min(s.before, 3), after = min(s.after, 3)
    cdef int shape = 9 * cut + 3 * before + after - 4, cuts = 4 * cut_before + 2 * cut + cut_after
    cdef int pair = p.alone * ROLE_COUNT + s.alone, pairs = ROLE_COUNT * ROLE_COUNT
    cdef int whole = (s.whole > UNKNOWN) + (s.whole >= ONCE)
    cdef int repeats = (
        (p.char_ == s.char_) + 2 * ((p - 1).char_ == p.char_) + 4 * (s.char_ == s[1].char_)
        + 8 * ((p - 1).char_ == s.char_) + 16 * (p.char_ == s[1].char_)
    )
    if Reader is Features:
        f.count = f.size = 0
    sparse(f, 0.45, -1, CHARACTER, 0)
    sparse(f, 0.4, 0, CHARACTER, 1)
    sparse(f, 0.3, -1, CHARACTER, 2 + cut)
    sparse(f, 0.8, -2, CHARACTER, 4)
    sparse(f, 0.4, 1, CHARACTER, 5)
    sparse(f, 0.4, -1, TAGGED_CHARACTER, cut_after)
    sparse(f, 0.7, 0, TAGGED_CHARACTER, 2 + cut_before)
    sparse(f, 0.3, 1, TAGGED_CHARACTER, 4)
    sparse(f, 2.2, 0, BIGRAM, 0)
    sparse(f, 0.4, -1, BIGRAM, 1 + cut)
    sparse(f, 0.45, 1, BIGRAM, 3 + cut)

    # first_weights knows the places of these five
    dense(f, 0.3, 2 * verdict + cut, 4)
    dense(f, 0.1, 2 * s.covering + cut, 2 * MATCHES)
    dense(f, 0.4, 2 * s.ending + cut, 2 * MATCHES)
    dense(f, 0.1, 2 * s.opening + cut, 2 * MATCHES)
    dense(f, 0.4, 2 * s.whole + cut, 2 * STANDINGS)
    # the base model's view
    dense(f, 0.3, s.band, BANDS)
    dense(f, 0.35, 8 * repeats + cuts, 8 * 32)
    # its words, by the user's word list
    dense(f, 0.1, 6 * s.right + 2 * after - 2 + cut, 6 * STANDINGS)
    dense(f, 0.3, 6 * (s.left * STANDINGS + s.right) + 2 * whole + cut, 6 * STANDINGS * STANDINGS)
    dense(f, 0.3, SHAPES * p.own + shape, SHAPES * STANDINGS)
    dense(f, 0.15, SHAPES * s.own + shape, SHAPES * STANDINGS)
    dense(f, 0.2, SHAPES * (2 * (s.left >= ONCE) + (s.right >= ONCE)) + shape, SHAPES * 4)
    # parts of speech
    dense(f, 1.25, 2 * p.alone + cut, 2 * ROLE_COUNT)
    dense(f, 0.6, 2 * s.alone + cut, 2 * ROLE_COUNT)
    dense(f, 0.8, SHAPES * p.alone + shape, SHAPES * ROLE_COUNT)
    dense(f, 1.45, 2 * pair + cut, 2 * pairs)
    dense(f, 0.7, 8 * pair + cuts, 8 * pairs)
    dense(f, 0.4, 2 * (p.within * ROLE_COUNT + s.within) + cut, 2 * pairs)
    dense(f, 0.5, 4 * ((p - 1).alone * ROLE_COUNT + p.alone) + (cuts >> 1), 4 * pairs)
    dense(f, 0.3, 8 * s[1].alone + cuts, 8 * ROLE_COUNT)
    dense(f, 0.3, 8 * (p - 1).alone + cuts, 8 * ROLE_COUNT)
    dense(f, 0.3, SHAPES * s.within + shape, SHAPES * ROLE_COUNT)


def first_weights():
    """[dense weight, 2] flattened. ADPMM and the user's words are believed before they have proved right."""
    cdef Site sites[4]
    cdef Features f
    memset(sites, 0, sizeof(sites))
    describe(&sites[2], 0, &f)
    weights = np.zeros((f.size, 2), np.float32)
    by_cut = weights[:, 0].reshape(-1, 2)
    verdict, covering, ending, opening, whole, _ = np.split(by_cut, np.cumsum([2, *[MATCHES] * 3, STANDINGS]))
    trusted, demanded = 1 + 3 * (ONCE - SELDOM), 1 + 3 * (JUST_DEMANDED - SELDOM)
    verdict[1] = 0.3, -0.3
    covering[trusted:] = -1.7
    covering[demanded:] = -1.9
    ending[trusted:] = 1.3
    opening[trusted:] = 1
    whole[JUST_REJECTED:SELDOM, 0] = 1.4
    return weights.ravel()

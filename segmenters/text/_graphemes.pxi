# Grapheme clusters, which are never cut. Included by _rules.pyx.

cdef enum Grapheme:  # the classes of UAX #29
    OTHER, PICTOGRAPH, CONSONANT, CONTROL, EXTEND, LINKER, ZWJ, SPACING_MARK, PREPEND, FLAG_HALF
    JAMO_L, JAMO_V, JAMO_T, HANGUL_LV, HANGUL_LVT

cdef enum:
    KEYCAP = 0x20E3

# What the cluster so far allows the next character to continue.
cdef struct Cluster:
    bint pictograph, consonant, linked, open_flag


cdef bint continues(Cluster* cluster, int last, int this) noexcept nogil:
    cdef bint joined
    if last == CONTROL or this == CONTROL:
        joined = False
    elif EXTEND <= this <= SPACING_MARK or last == PREPEND:
        joined = True
    elif this == PICTOGRAPH:
        joined = last == ZWJ and cluster.pictograph
    elif this == CONSONANT:
        joined = cluster.linked
    elif this == FLAG_HALF:
        joined = cluster.open_flag
    elif last == JAMO_L:
        joined = this >= JAMO_L and this != JAMO_T
    elif last == JAMO_V or last == HANGUL_LV:
        joined = this == JAMO_V or this == JAMO_T
    else:
        joined = this == JAMO_T and (last == JAMO_T or last == HANGUL_LVT)
    cdef bint extends = EXTEND <= this <= ZWJ
    cluster.pictograph = this == PICTOGRAPH or (cluster.pictograph and extends and last != ZWJ)
    cluster.linked = extends and cluster.consonant and (cluster.linked or this == LINKER)
    cluster.consonant = this == CONSONANT or (cluster.consonant and extends)
    cluster.open_flag = this == FLAG_HALF and not cluster.open_flag
    return joined


cdef void join_graphemes(Text* t) noexcept nogil:
    """Joins each cluster, and gives all its characters the kind of its first."""
    cdef Cluster cluster = Cluster(False, False, False, False)
    cdef int last = CONTROL, this
    cdef Py_ssize_t i, first = 0, k
    for i in range(t.length):
        this = CONTROL if t.kinds[i] == SPACE else table[t.codes[i]] >> 28
        if continues(&cluster, last, this):
            t.rules[i] = HARD_JOIN
            if t.codes[i] == KEYCAP and t.kinds[first] != EMOJI:
                for k in range(first, i):
                    t.kinds[k] = EMOJI
            t.kinds[i] = t.kinds[first]
        else:
            first = i
        last = this

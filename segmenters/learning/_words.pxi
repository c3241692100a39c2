# The learned word list: how often each string was a word in the corrections, and how often it was not.
# A string is counted from when it first was a word, of the user's or of the base model's.

cdef enum:
    LONGEST_WORD = 16

cdef enum Mark:
    PREFIX = 1  # of a longer counted string
    DEMANDED = 2  # the user had to make it a word, and has kept it one since
    REJECTED = 4  # the user had to take it apart, and has not made it a word since
    HAS_MIXTURE = 8  # of a bigram: ADPMM has classes for it
    HAS_CONTEXTS = 16  # of a bigram: the user overturned it in some context

cdef struct Tally:
    uint64_t key
    uint16_t yes, no
    uint32_t marks

cdef enum Standing:
    UNKNOWN, JUST_REJECTED, NEVER, NOT_ONCE, SELDOM, SOMETIMES, ONCE, MOSTLY, ALWAYS, JUST_DEMANDED, STANDINGS

cdef enum:
    MATCHES = 19  # a Match is 0, or 1 + 3 * (Standing - SELDOM) + (length - 2, at most 2)


cdef inline Standing standing_of(const Tally* tally) noexcept nogil:
    if tally.yes == 0:
        return JUST_REJECTED if tally.marks & REJECTED else NEVER if tally.no > 1 else NOT_ONCE if tally.no else UNKNOWN
    if tally.marks & (DEMANDED | REJECTED):
        return JUST_DEMANDED if tally.marks & DEMANDED else JUST_REJECTED
    if 2 * tally.no > tally.yes:
        return SELDOM if tally.no > 2 * tally.yes else SOMETIMES
    return ONCE if tally.yes == 1 else MOSTLY if 8 * tally.no > tally.yes else ALWAYS


cdef inline void note_match(Site* sites, int start, int end, Standing standing) noexcept nogil:
    cdef uint8_t match = 0
    cdef int i
    if standing >= SELDOM:
        match = 1 + 3 * (standing - SELDOM) + min(end - start - 2, 2)
    sites[start].opening = max(sites[start].opening, match)
    sites[end].ending = max(sites[end].ending, match)
    if sites[start].end == end:
        sites[start].right = standing
    if sites[end].start == start:
        sites[end].left = standing
    for i in range(start + 1, end):
        sites[i].covering = max(sites[i].covering, match)
        if sites[i].start == start and sites[i].end == end:
            sites[i].whole = standing


cdef void match_words(Window* window, Table tallies) noexcept nogil:
    cdef Site* sites = window.sites
    cdef int start, end, length = window.text.length
    cdef const Tally* tally
    cdef uint64_t key
    for start in range(length):
        prefetch(tallies, sites[start].keys[<int>BIGRAM])
        sites[start].own = standing_of(<Tally*>find(tallies, sites[start].keys[<int>CHARACTER]))
        sites[start].right = sites[start].own * sites[start + 1].cut
        sites[start + 1].left = sites[start].own * sites[start].cut
    for start in range(length - 1):
        key = sites[start + 1].keys[<int>BIGRAM]
        tally = <Tally*>find(tallies, key)
        sites[start + 1].marks = tally.marks
        end = start + 2
        while True:
            if tally.yes | tally.no:
                note_match(sites, start, end, standing_of(tally))
            if not tally.marks & PREFIX or end == length:
                break
            key = extend(key, sites[end].char_)
            tally = <Tally*>find(tallies, key)
            end += 1


cdef inline void count(Tally* tally, bint is_word, bint overturned) noexcept nogil:
    if max(tally.yes, tally.no) == 255:  # old evidence fades
        tally.yes = (tally.yes + 1) // 2
        tally.no = (tally.no + 1) // 2
    tally.yes += is_word
    tally.no += not is_word
    tally.marks &= ~(REJECTED if is_word else DEMANDED)
    if overturned:
        tally.marks |= DEMANDED if is_word else REJECTED


cdef int count_words(const Window* window, Table tallies, const int8_t* judged, const bint* shown) except -1 nogil:
    """`shown` holds the cuts that the user saw before correcting them."""
    cdef const Site* sites = window.sites
    cdef int start, end, k, length = window.text.length
    cdef bint joined, parted, shown_joined, is_word, was_shown, proposed
    cdef uint64_t keys[LONGEST_WORD + 1]
    cdef const Tally* tally
    keys[0] = 0
    for start in range(length):
        joined, parted, shown_joined = True, False, True
        for end in range(start + 1, min(length, start + LONGEST_WORD) + 1):
            k = end - start
            keys[k] = extend(keys[k - 1], sites[end - 1].char_)
            tally = <Tally*>find(tallies, keys[k])
            is_word = joined and judged[start] > 0 and judged[end] > 0
            was_shown = shown_joined and shown[start] and shown[end]
            proposed = was_shown or (sites[start].cut and sites[start].end == end)
            if is_word or (
                (parted or judged[start] < 0 or judged[end] < 0) and (k == 1 or proposed or tally.yes or tally.no)
            ):
                if not tally.yes and not tally.no:
                    for k in range(2, end - start):
                        (<Tally*>tallies.edit(keys[k])).marks |= PREFIX
                count(<Tally*>tallies.edit(keys[end - start]), is_word, end - start > 1 and is_word != was_shown)
                tally = <Tally*>find(tallies, keys[end - start])
            joined &= judged[end] < 0
            parted |= judged[end] > 0
            shown_joined &= not shown[end]
            if end - start > 1 and not (
                tally.marks & PREFIX
                or (joined and judged[start] > 0)
                or (shown_joined and shown[start])
                or (sites[start].cut and sites[start].end > end)
            ):
                break
    return 0

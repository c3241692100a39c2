# The learned word list: how often each string was a word in the corrections, and how often it was not.
# A string is counted from when it first was a word, of the user's or of the base model's.

cdef enum:
    LONGEST_WORD = 16

cdef enum Mark:
    PREFIX = 1  # of a longer counted string
    DEMANDED = 2  # the user had to make it a word, and has kept it one since
    REJECTED = 4  # the user had to take it apart, and has not made it a word since
    HAS_MIXTURE = 8  # of a bigram: ADPMM has classes for it

cdef struct Candidate:  # a string that some longer counted string opens with
    uint64_t key
    int start

cdef enum Standing:
    UNKNOWN, JUST_REJECTED, NEVER, NOT_ONCE, SELDOM, SOMETIMES, ONCE, MOSTLY, ALWAYS, JUST_DEMANDED, STANDINGS

cdef enum:
    MATCHES = 19  # a Match is 0, or 1 + 3 * (Standing - SELDOM) + (length - 2, at most 2)


cdef inline Standing standing_of(const Row* row) noexcept nogil:
    if row.yes == 0:
        return JUST_REJECTED if row.marks & REJECTED else NEVER if row.no > 1 else NOT_ONCE if row.no else UNKNOWN
    if row.marks & (DEMANDED | REJECTED):
        return JUST_DEMANDED if row.marks & DEMANDED else JUST_REJECTED
    if 2 * row.no > row.yes:
        return SELDOM if row.no > 2 * row.yes else SOMETIMES
    return ONCE if row.yes == 1 else MOSTLY if 8 * row.no > row.yes else ALWAYS


cdef inline void note_match(Site* first, int length, uint8_t standing) noexcept nogil:
    """Products stand in for conditions, which would be mispredicted half of the time."""
    cdef uint8_t match = (standing >= SELDOM) * (1 + 3 * (standing - SELDOM) + min(length - 2, 2))
    cdef int k
    first.opening = max(first.opening, match)
    first[length].ending = max(first[length].ending, match)
    first.right |= standing * (first.after == length)
    first[length].left |= standing * (first[length].before == length)
    for k in range(1, length):
        first[k].covering = max(first[k].covering, match)
        first[k].whole |= standing * ((first[k].before == k) & (first[k].after == length - k))


cdef void match_words(Window* window, Table rows) noexcept nogil:
    """Finds the counted strings: all those of one length, and then those of the next."""
    cdef Site* sites = window.sites
    cdef Candidate candidates[WINDOW]
    cdef int k, start, count, kept = 0, length = 2
    cdef const Row* row
    cdef uint64_t key
    cdef uint8_t own
    for start in range(window.text.length):
        own = sites[start].rows[<int>CHARACTER].standing
        sites[start].own = own
        sites[start].right = own * sites[start + 1].cut
        sites[start + 1].left = own * sites[start].cut
    for start in range(window.text.length - 1):
        row = sites[start + 1].rows[<int>BIGRAM]
        note_match(sites + start, 2, row.standing)
        candidates[kept] = Candidate(row.key, start)
        kept += row.marks & PREFIX
    while kept:
        count = kept - (candidates[kept - 1].start + length == window.text.length)
        kept = 0
        length += 1
        for k in range(count):
            candidates[k].key = extend(candidates[k].key, sites[candidates[k].start + length - 1].char_)
            prefetch(rows, candidates[k].key)
        for k in range(count):
            key, start = candidates[k].key, candidates[k].start
            row = <Row*>find(rows, key)
            note_match(sites + start, length, row.standing)
            candidates[kept] = Candidate(key, start)
            kept += row.marks & PREFIX


cdef inline void count(Row* row, bint is_word, bint overturned) noexcept nogil:
    if max(row.yes, row.no) == 255:  # old evidence fades
        row.yes = (row.yes + 1) // 2
        row.no = (row.no + 1) // 2
    row.yes += is_word
    row.no += not is_word
    row.marks &= ~(REJECTED if is_word else DEMANDED)
    if overturned:
        row.marks |= DEMANDED if is_word else REJECTED
    row.standing = standing_of(row)


cdef int count_words(const Window* window, Table rows, const int8_t* judged, const bint* shown) except -1 nogil:
    """`shown` holds the cuts that the user saw before correcting them."""
    cdef const Site* sites = window.sites
    cdef int start, end, k, length = window.text.length
    cdef bint joined, parted, shown_joined, is_word, was_shown, proposed
    cdef uint64_t keys[LONGEST_WORD + 1]
    cdef const Row* row
    keys[0] = 0
    for start in range(length):
        joined, parted, shown_joined = True, False, True
        for end in range(start + 1, min(length, start + LONGEST_WORD) + 1):
            k = end - start
            keys[k] = extend(keys[k - 1], sites[end - 1].char_)
            row = <Row*>find(rows, keys[k])
            is_word = joined and judged[start] > 0 and judged[end] > 0
            was_shown = shown_joined and shown[start] and shown[end]
            proposed = was_shown or (sites[start].cut and sites[start].after == end - start)
            if is_word or (
                (parted or judged[start] < 0 or judged[end] < 0) and (k == 1 or proposed or row.yes or row.no)
            ):
                if not row.yes and not row.no:
                    for k in range(2, end - start):
                        (<Row*>rows.edit(keys[k])).marks |= PREFIX
                count(<Row*>rows.edit(keys[end - start]), is_word, end - start > 1 and is_word != was_shown)
                row = <Row*>find(rows, keys[end - start])
            joined &= judged[end] < 0
            parted |= judged[end] > 0
            shown_joined &= not shown[end]
            if end - start > 1 and not (
                row.marks & PREFIX
                or (joined and judged[start] > 0)
                or (shown_joined and shown[start])
                or (sites[start].cut and sites[start].after > end - start)
            ):
                break
    return 0

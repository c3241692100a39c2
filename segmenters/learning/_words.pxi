# The learned word list: how often each string was a word in the corrections, and how often it was not.
# A string is counted from when it first was a word, of the user's or of the base model's.

cdef enum:
    LONGEST_WORD = 16

cdef struct Candidate:  # a string that some longer counted string opens with
    uint64_t key
    int start

cdef enum Standing:
    UNKNOWN, JUST_REJECTED, NEVER, NOT_ONCE, SELDOM, SOMETIMES, ONCE, MOSTLY, ALWAYS, JUST_DEMANDED, STANDINGS

cdef enum:
    MATCHES = 19  # a Match is 0, or 1 + 3 * (Standing - SELDOM) + (length - 2, at most 2)
    TERMS = 28  # a Term is 0, or 1 + 9 * fit + 3 * (length - 2, at most 2) + (1 if DEMANDED, 2 if NAMED)
    DOUBTFUL = 4  # the size of a score


cdef inline Standing standing_of(const Row* row) noexcept nogil:
    if row.yes == 0:
        return JUST_REJECTED if row.marks & REJECTED else NEVER if row.no > 1 else NOT_ONCE if row.no else UNKNOWN
    if row.marks & (DEMANDED | REJECTED):
        return JUST_DEMANDED if row.marks & DEMANDED else JUST_REJECTED
    if 2 * row.no > row.yes:
        return SELDOM if row.no > 2 * row.yes else SOMETIMES
    return ONCE if row.yes == 1 else MOSTLY if 8 * row.no > row.yes else ALWAYS


cdef inline bint breaks_everyday_word(const Site* edge) noexcept nogil:
    if edge.cut:
        return False
    return grade_of(edge - 1, 2) > 0 or grade_of(edge - edge.before, edge.before + edge.after) > 0


cdef inline int term_of(const Site* first, int length, const Row* row) noexcept nogil:
    """A word is likelier to be meant if its edges break none of the model's words, or only unlikely ones."""
    cdef int fit = 2 if first.cut & first[length].cut else min(first.score, first[length].score) > -DOUBTFUL
    cdef int origin = (row.standing == JUST_DEMANDED) * (1 + (row.marks & NAMED != 0))
    if length > 2 and origin and fit == 0:
        fit = not (breaks_everyday_word(first) or breaks_everyday_word(first + length))
    return (row.standing >= ONCE) * (1 + 9 * fit + 3 * min(length - 2, 2) + origin)


cdef inline void note_match(Site* first, int length, const Row* row) noexcept nogil:
    """Products stand in for conditions, which would be mispredicted half of the time."""
    cdef uint8_t standing = row.standing
    cdef uint8_t match = (standing >= SELDOM) * (1 + 3 * (standing - SELDOM) + min(length - 2, 2))
    cdef uint8_t term = term_of(first, length, row)
    cdef Site* last = first + length
    cdef int k
    first.opening, last.ending = max(first.opening, match), max(last.ending, match)
    first.term_beside, last.term_beside = max(first.term_beside, term), max(last.term_beside, term)
    first.right |= standing * (first.after == length)
    last.left |= standing * (last.before == length)
    for k in range(1, length):
        first[k].covering = max(first[k].covering, match)
        first[k].term_over = max(first[k].term_over, term)
        first[k].whole |= standing * ((first[k].before == k) & (first[k].after == length - k))


cdef inline void contest(Site* first, int length) noexcept nogil:
    """Marks the gaps at which the model goes against a word that the user demanded."""
    cdef int k
    first.contested |= not first.cut
    first[length].contested |= not first[length].cut
    for k in range(1, length):
        first[k].contested |= first[k].cut


cdef void match_words(Window* window, Table rows) noexcept nogil:
    """Finds the counted strings of two characters, and then those of each greater length in turn.

    Pairs are many, and most lie far from any gap that is scored, so `note_pairs` notes them later.
    """
    cdef Site* sites = window.sites
    cdef Candidate candidates[WINDOW]
    cdef short starts[WINDOW]
    cdef const Row* found[WINDOW]
    cdef int k, start, count, hits, kept = 0, length = 2
    cdef const Row* row
    for start in range(window.text.length - 1):
        row = sites[start + 1].rows[<int>BIGRAM]
        if row.standing == JUST_DEMANDED:
            contest(sites + start, 2)
        candidates[kept] = Candidate(row.key, start)
        kept += row.marks & PREFIX
    while kept:
        count = kept - (candidates[kept - 1].start + length == window.text.length)
        kept = hits = 0
        length += 1
        for k in range(count):
            candidates[k].key = extend(candidates[k].key, sites[candidates[k].start + length - 1].char_)
            prefetch(rows, candidates[k].key)
        for k in range(count):
            found[k] = <Row*>fetch(rows, candidates[k].key)
        for k in range(count):
            row = <Row*>confirm(rows, candidates[k].key, found[k])
            found[hits], starts[hits] = row, candidates[k].start
            hits += row.standing != UNKNOWN
            candidates[kept] = candidates[k]
            kept += row.marks & PREFIX
        for k in range(hits):
            note_match(sites + starts[k], length, found[k])
            if found[k].standing == JUST_DEMANDED:
                contest(sites + starts[k], length)


cdef void note_pairs(Window* window, const short* gaps, int count) noexcept nogil:
    """Notes the counted pairs that end at, lie over or open at these gaps, which are in order."""
    cdef short middles[WINDOW + 2]
    cdef Site* sites = window.sites
    cdef int k, step, middle, found = 0, last = 0
    cdef bint is_counted
    for k in range(count):
        for step in range(3):
            middles[found] = middle = gaps[k] + step - 1
            is_counted = sites[middle].rows[<int>BIGRAM].standing != UNKNOWN
            found += is_counted & (last < middle) & (middle < window.text.length)
        last = middle
    for k in range(found):
        note_match(sites + middles[k] - 1, 2, sites[middles[k]].rows[<int>BIGRAM])


cdef inline void count(Row* row, bint is_word, bint overturned, bint named) noexcept nogil:
    if max(row.yes, row.no) == 255:  # old evidence fades
        row.yes = (row.yes + 1) // 2
        row.no = (row.no + 1) // 2
    row.yes += is_word
    row.no += not is_word
    row.marks &= ~(REJECTED if is_word else DEMANDED | NAMED)
    if overturned:
        row.marks |= DEMANDED if is_word else REJECTED
    if named and is_word:
        row.marks |= DEMANDED | NAMED
    row.standing = standing_of(row)


cdef inline bint has_marked_edge(const Slots* text, int start, int end) noexcept nogil:
    """Whether the string opens or ends with punctuation, as a word hardly ever does."""
    return end - start > 1 and (text.kinds[start] == PUNCTUATION or text.kinds[end - 1] == PUNCTUATION)


cdef int count_words(
    const Window* window, Table rows, const int8_t* judged, const bint* shown, bint named
) except -1 nogil:
    """`shown` holds the cuts that the user saw. With `named`, the user picked out each word on purpose."""
    cdef const Site* sites = window.sites
    cdef int start, end, k, length = window.text.length
    cdef bint joined, parted, shown_joined, is_word, was_shown, proposed, inside
    cdef uint64_t keys[LONGEST_WORD + 1]
    cdef const Row* row
    cdef Row* edited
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
            # A term says nothing against the shorter words in it.
            inside = named and joined and judged[start] != 0 and judged[end] != 0
            if is_word or not inside and (
                (parted or judged[start] < 0 or judged[end] < 0) and (k == 1 or proposed or row.yes or row.no)
            ):
                if not row.yes and not row.no:
                    for k in range(2, end - start):
                        (<Row*>rows.edit(keys[k])).marks |= PREFIX
                k = end - start
                row = edited = <Row*>rows.edit(keys[k])
                if (is_word != was_shown or named) and not row.marks & DOUBTED_WORD and (
                    is_common(keys[k]) or (is_word and not named and has_marked_edge(&window.text, start, end))
                ):
                    edited.marks |= DOUBTED_WORD
                else:
                    count(edited, is_word, k > 1 and is_word != was_shown, k > 1 and named)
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

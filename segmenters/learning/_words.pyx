"""The learned word list: how often each string was a word in the corrections, and how often it was not.

A string is counted from when it first was a word, of the user's or of the base model's.
"""

from libc.stdint cimport int8_t, uint8_t
from libc.string cimport memset

from segmenters.learning._constants cimport Constants
from segmenters.learning._everyday cimport grade_of, is_common, is_numbered_name
from segmenters.learning._lesson cimport CONTRADICTS, WAITS
from segmenters.learning._table cimport confirm, extend, fetch, find, key_of, prefetch
from segmenters.learning._window cimport (
    BIGRAM, DEMANDED, DOUBTED_WORD, NAMED, NUMBERED, PREFIX, REJECTED, WINDOW, Site, general_char, has_marked_edge,
)
from segmenters.text._rules cimport ATOM_JOIN

cdef struct Candidate:  # a string that some longer counted string opens with
    uint64_t key
    int start


cdef inline uint64_t name_key(const Slots* text, int start, int end) noexcept nogil:
    """With its own digits. The seed is no character's."""
    return key_of(1 << 30, text.chars + start, end - start)


cdef uint64_t word_key(const Slots* text, int start, int end) noexcept nogil:
    """All dates and measures of one form share it."""
    cdef uint64_t key = 0
    cdef int i
    if is_numbered_name(text, start, end):
        return name_key(text, start, end)
    for i in range(start, end):
        key = extend(key, general_char(text, i))
    return key


cdef const Row* row_as_numbered(const Slots* text, Table rows, const Row* row, int start, int end) noexcept nogil:
    """`row` is that of the string with any digits. A name that was taught with these very ones outranks it."""
    if not row.marks & NUMBERED or text.rules[start] == ATOM_JOIN or text.rules[end] == ATOM_JOIN:
        return row
    cdef const Row* name = <Row*>find(rows, name_key(text, start, end))
    return name if name.key else row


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


cdef inline int term_of(const Site* first, int length, const Row* row, float doubtful) noexcept nogil:
    """A word is likelier to be meant if its edges break none of the model's words, or only unlikely ones."""
    cdef int fit = 2 if first.cut & first[length].cut else min(first.score, first[length].score) > -doubtful
    cdef int origin = (row.standing == JUST_DEMANDED) * (1 + (row.marks & NAMED != 0))
    if length > 2 and origin and fit == 0:
        fit = not (breaks_everyday_word(first) or breaks_everyday_word(first + length))
    return (row.standing >= ONCE) * (1 + 9 * fit + 3 * min(length - 2, 2) + origin)


cdef inline void note_match(Site* first, int length, const Row* row, float doubtful) noexcept nogil:
    """Products stand in for conditions, which would be mispredicted half of the time."""
    cdef uint8_t standing = row.standing
    cdef uint8_t match = (standing >= SELDOM) * (1 + 3 * (standing - SELDOM) + min(length - 2, 2))
    cdef uint8_t term = term_of(first, length, row, doubtful)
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
        candidates[kept] = Candidate(row.key, start)
        kept += row.marks & PREFIX
        if row.marks & NUMBERED:
            row = row_as_numbered(&window.text, rows, row, start, start + 2)
            note_match(sites + start, 2, row, window.constants.doubtful)
        if row.standing == JUST_DEMANDED:
            contest(sites + start, 2)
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
            row, start = <Row*>confirm(rows, candidates[k].key, found[k]), candidates[k].start
            candidates[kept] = candidates[k]
            kept += row.marks & PREFIX
            if row.marks & NUMBERED:
                row = row_as_numbered(&window.text, rows, row, start, start + length)
            found[hits], starts[hits] = row, start
            hits += row.standing != UNKNOWN
        for k in range(hits):
            note_match(sites + starts[k], length, found[k], window.constants.doubtful)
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
        note_match(sites + middles[k] - 1, 2, sites[middles[k]].rows[<int>BIGRAM], window.constants.doubtful)


cdef inline void count(Row* row, bint is_word, bint overturned, bint named, bint keeps_marks) noexcept nogil:
    if max(row.yes, row.no) == 255:  # old evidence fades
        row.yes = (row.yes + 1) // 2
        row.no = (row.no + 1) // 2
    row.yes += is_word
    row.no += not is_word
    if not keeps_marks:
        row.marks &= ~(REJECTED if is_word else DEMANDED | NAMED)
        row.marks |= overturned * (DEMANDED if is_word else REJECTED)
    if named and is_word:
        row.marks |= DEMANDED | NAMED
    row.standing = standing_of(row)


cdef inline bint has_stray_mark(const Slots* text, int start, int end, bint named) noexcept nogil:
    """A mark at a word's edge is meant if the word was sent on its own, or picked out with both, as 《三体》."""
    if named and (end - start == text.length or text.kinds[start] == text.kinds[end - 1]):
        return False
    return has_marked_edge(text, start, end)


cdef int count_string(
    const Window* window, Table rows, const Lesson* lesson, const uint64_t* keys, int start, int end, bint is_word,
    bint was_shown,
) except -1 nogil:
    """Returns whether the count is held back, to wait for a second. `keys` has those of the prefixes too."""
    cdef const Constants* constants = window.constants
    cdef const Slots* text = &window.text
    cdef int k, length = end - start
    cdef bint named = lesson.named
    cdef uint64_t key = keys[length]
    cdef const Row* general = <Row*>find(rows, key)
    cdef Row* row
    if not general.yes and not general.no:
        for k in range(2, length):
            (<Row*>rows.edit(keys[k])).marks |= PREFIX
    row = <Row*>rows.edit(key)
    if row_as_numbered(text, rows, row, start, end) != row:
        row = <Row*>rows.edit(name_key(text, start, end))
    elif is_word and constants.keeps_names_to_their_numbers and is_numbered_name(text, start, end):
        if not row.marks & NUMBERED:  # with a second number, it holds for all
            row.marks |= NUMBERED
            row = <Row*>rows.edit(name_key(text, start, end))
    if (is_word != was_shown or named) and not row.marks & DOUBTED_WORD and (
        (constants.doubts_common_strings and is_common(key))
        or (constants.doubts_joined_punctuation and is_word and has_stray_mark(text, start, end, named))
    ):
        row.marks |= DOUBTED_WORD
        return True
    # A word that lies across it, as 餐具 in 送/餐具, does not undo what many corrections have said of it.
    cdef bint is_crossed = lesson.judged[start] < 0 or lesson.judged[end] < 0
    count(
        row, is_word, length > 1 and is_word != was_shown, length > 1 and named,
        is_crossed and row.yes >= row.no + constants.settled,
    )
    return False


cdef int count_words(const Window* window, Table rows, const Lesson* lesson) except -1 nogil:
    cdef const Site* sites = window.sites
    cdef const int8_t* judged = lesson.judged
    cdef const uint8_t* shown = lesson.shown
    cdef int start, end, k, length = window.text.length
    cdef bint joined, parted, shown_joined, contradicts, is_word, was_shown, proposed, inside
    cdef uint64_t keys[LONGEST_WORD + 1]
    cdef const Row* row
    keys[0] = 0
    for start in range(length):
        joined, parted, shown_joined, contradicts = True, False, True, lesson.held[start] == CONTRADICTS
        for end in range(start + 1, min(length, start + LONGEST_WORD) + 1):
            k = end - start
            keys[k] = extend(keys[k - 1], sites[end - 1].char_)
            row = row_as_numbered(&window.text, rows, <Row*>find(rows, keys[k]), start, end)
            is_word = joined and judged[start] > 0 and judged[end] > 0
            was_shown = shown_joined and shown[start] and shown[end]
            proposed = was_shown or (sites[start].cut and sites[start].after == k)
            # A term says nothing against the shorter words in it.
            inside = lesson.named and joined and judged[start] != 0 and judged[end] != 0
            contradicts |= lesson.held[end] == CONTRADICTS
            if not contradicts and (is_word or not inside and (
                (parted or judged[start] < 0 or judged[end] < 0) and (k == 1 or proposed or row.yes or row.no)
            )):
                if count_string(window, rows, lesson, keys, start, end, is_word, was_shown):
                    memset(lesson.held + start + 1, WAITS, k - 1)
            joined &= judged[end] < 0
            parted |= judged[end] > 0
            shown_joined &= not shown[end]
            if k > 1 and not (
                (<Row*>find(rows, keys[k])).marks & PREFIX
                or (joined and judged[start] > 0)
                or (shown_joined and shown[start])
                or (sites[start].cut and sites[start].after > k)
            ):
                break
    return 0

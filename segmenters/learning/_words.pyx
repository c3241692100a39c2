"""The learned word list: how often each string was a word in the corrections, and how often it was not.

A string is counted from when it first was a word, of the user's or of the base model's.
"""

from libc.stdint cimport int8_t, uint8_t, uint16_t
from libc.string cimport memset

from segmenters._wide cimport wide_void
from segmenters.learning._constants cimport Constants
from segmenters.learning._everyday cimport grade_of, is_common, is_numbered_name
from segmenters.learning._lesson cimport CONTRADICTS, WAITS
from segmenters.learning._table cimport extend, find, find_all, key_of
from segmenters.learning._window cimport (
    BIGRAM, DEMANDED, DOUBTED_WORD, NAMED, NUMBERED, PREFIX, REJECTED, SITES, WINDOW, general_char, has_marked_edge,
    padded,
)
from segmenters.text._rules cimport ATOM_JOIN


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


cdef inline bint breaks_everyday_word(const Window* window, int edge) noexcept nogil:
    if window.cut[edge]:
        return False
    cdef int before = window.before[edge]
    return grade_of(window, edge - 1, 2) > 0 or grade_of(window, edge - before, before + window.after[edge]) > 0


cdef inline uint8_t only_if(bint condition, uint8_t value) noexcept nogil:
    """Without a branch, which would be mispredicted half of the time."""
    return -<uint8_t>condition & value


cdef inline uint8_t match_of(Py_ssize_t length, uint8_t standing) noexcept nogil:
    return only_if(standing >= <uint8_t>SELDOM, 1 + 3 * (standing - SELDOM) + min(length - 2, 2))


cdef inline uint8_t term_of(
    const Window* window, Py_ssize_t start, Py_ssize_t length, uint8_t standing, uint16_t marks, float doubtful
) noexcept nogil:
    """A word is likelier to be meant if its edges break none of the model's words, or only unlikely ones."""
    cdef Py_ssize_t end = start + length
    cdef uint8_t is_weak = min(window.score[start], window.score[end]) > -doubtful
    cdef uint8_t fit = max(<uint8_t>(2 * (window.cut[start] & window.cut[end])), is_weak)
    cdef uint8_t origin = only_if(standing == <uint8_t>JUST_DEMANDED, 1 + (marks & NAMED != 0))
    if length > 2 and origin and fit == 0:
        fit = not (breaks_everyday_word(window, start) or breaks_everyday_word(window, end))
    return only_if(standing >= <uint8_t>ONCE, 1 + 9 * fit + 3 * min(length - 2, 2) + origin)


cdef void note_match(Window* w, Py_ssize_t start, Py_ssize_t length, const Row* row) noexcept nogil:
    """A word that the user demanded also contests each gap at which the model goes against it."""
    cdef Py_ssize_t i, end = start + length
    cdef uint8_t standing = row.standing, is_demanded = standing == JUST_DEMANDED
    cdef uint8_t match = match_of(length, standing)
    cdef uint8_t term = term_of(w, start, length, standing, row.marks, w.constants.doubtful)
    w.opening[start], w.ending[end] = max(w.opening[start], match), max(w.ending[end], match)
    w.term_beside[start], w.term_beside[end] = max(w.term_beside[start], term), max(w.term_beside[end], term)
    w.right[start] |= only_if(w.after[start] == length, standing)
    w.left[end] |= only_if(w.before[end] == length, standing)
    w.contested[start] |= is_demanded & ~w.cut[start]
    w.contested[end] |= is_demanded & ~w.cut[end]
    i = start + 1
    while i < end:
        w.covering[i], w.term_over[i] = max(w.covering[i], match), max(w.term_over[i], term)
        w.whole[i] |= only_if((i - w.before[i] == start) & (i + w.after[i] == end), standing)
        w.contested[i] |= is_demanded & w.cut[i]
        i += 1


cdef wide_void note_pairs(Window* w) noexcept nogil:
    """Starts each gap's notes as `note_match` would leave them for all the strings of two characters."""
    cdef uint8_t matches[SITES]  # [the gap inside the pair]
    cdef uint8_t terms[SITES]
    cdef uint8_t demands[SITES]
    cdef float doubtful = w.constants.doubtful
    cdef Py_ssize_t i, sites = padded(w)
    matches[0] = terms[0] = demands[0] = 0
    for i in range(1, sites + 1):
        matches[i], terms[i] = match_of(2, w.standing[i]), term_of(w, i - 1, 2, w.standing[i], w.marks[i], doubtful)
        # With a number in it, a name may outrank the pair.
        demands[i] = (w.standing[i] == <uint8_t>JUST_DEMANDED) & (w.marks[i] & NUMBERED == 0)
    for i in range(1, sites + 1):
        w.ending[i], w.covering[i], w.opening[i] = matches[i - 1], matches[i], matches[i + 1]
        w.term_over[i], w.term_beside[i] = terms[i], max(terms[i - 1], terms[i + 1])
        w.left[i] = only_if(w.before[i] == 2, w.standing[i - 1])
        w.right[i] = only_if(w.after[i] == 2, w.standing[i + 1])
        w.whole[i] = only_if((w.before[i] == 1) & (w.after[i] == 1), w.standing[i])
        w.contested[i] = demands[i] & w.cut[i] | (demands[i - 1] | demands[i + 1]) & ~w.cut[i]


cdef void match_words(Window* window, Table rows) noexcept nogil:
    """Finds the counted strings of two characters, and then those of each greater length in turn."""
    cdef short starts[WINDOW]  # of the strings that some longer counted string opens with
    cdef short hit_starts[WINDOW]
    cdef uint64_t keys[WINDOW]
    cdef const Row* found[WINDOW]
    cdef Py_ssize_t k, start, count = 0, hits, kept = 0, length = 2
    cdef const Row* row
    note_pairs(window)
    for start in range(window.text.length - 1):
        starts[count] = start
        count += (window.marks[start + 1] & (PREFIX | NUMBERED) != 0) & window.inner[start + 1]
    for k in range(count):
        start = starts[k]
        row = window.rows[<int>BIGRAM][start + 1]
        starts[kept], keys[kept] = start, row.key
        kept += row.marks & PREFIX & window.inner[start + 2]
        if row.marks & NUMBERED:
            note_match(window, start, 2, row_as_numbered(&window.text, rows, row, start, start + 2))
    while kept:
        count, kept, hits, length = kept, 0, 0, length + 1
        for k in range(count):
            keys[k] = extend(keys[k], window.char_[starts[k] + length - 1])
        find_all(rows, keys, count, <const void**>found)
        for k in range(count):
            row, start = found[k], starts[k]
            starts[kept], keys[kept] = start, keys[k]
            kept += row.marks & PREFIX & window.inner[start + length]
            if row.marks & NUMBERED:
                row = row_as_numbered(&window.text, rows, row, start, start + length)
            found[hits], hit_starts[hits] = row, start
            hits += row.standing != UNKNOWN
        for k in range(hits):
            note_match(window, hit_starts[k], length, found[k])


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
            keys[k] = extend(keys[k - 1], window.char_[end - 1])
            row = row_as_numbered(&window.text, rows, <Row*>find(rows, keys[k]), start, end)
            is_word = joined and judged[start] > 0 and judged[end] > 0
            was_shown = shown_joined and shown[start] and shown[end]
            proposed = was_shown or (window.cut[start] and window.after[start] == k)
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
                or (window.cut[start] and window.after[start] > k)
            ):
                break
    return 0

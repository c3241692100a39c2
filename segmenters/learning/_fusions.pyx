"""Each gap is decided alone, so a taught word may be taken in part, and fuse with the model's reading.

With 多功能 taught, 很多/功能 would become 很多功能 or 很/多/功能. Such a word is taken whole, or not at all.
"""

from libc.math cimport fabsf
from libc.stdint cimport uint64_t

from segmenters.learning._batch cimport RESIDUAL, Slots
from segmenters.learning._everyday cimport is_numbered_name
from segmenters.learning._evidence cimport has_clear_habit
from segmenters.learning._features cimport habit_at
from segmenters.learning._table cimport extend, find
from segmenters.learning._window cimport BIGRAM, PREFIX, SEEN_CUT, Row, is_open, prior_of
from segmenters.learning._words cimport LONGEST_WORD, row_as_numbered
from segmenters.text._rules cimport ATOM_JOIN, DIGIT

cdef struct Span:
    int start, end


cdef inline bint is_cut(const Window* window, int i) noexcept nogil:
    return not window.inner[i] or window.text.scores[i] > 0


cdef inline bint is_overturned(const Window* window, int i) noexcept nogil:
    return is_cut(window, i) != window.cut[i]


cdef inline bint is_in_number(const Window* window, int i) noexcept nogil:
    return window.inner[i] and window.text.rules[i] == ATOM_JOIN and (
        window.text.kinds[i] == DIGIT or window.text.kinds[i - 1] == DIGIT
    )


cdef Span word_around(const Window* window, int i) noexcept nogil:
    """The word that character i is now in, as far as a counted word could reach."""
    cdef Span word = Span(i, i + 1)
    while not is_cut(window, word.start) and i - word.start < LONGEST_WORD:
        word.start -= 1
    while not is_cut(window, word.end) and word.end - i <= LONGEST_WORD:
        word.end += 1
    return word


cdef bint is_taught(Learned learned, const Window* window, Span word) noexcept nogil:
    cdef uint64_t key = 0
    cdef int i
    for i in range(word.start, word.end):
        key = extend(key, window.char_[i])
    return row_as_numbered(&window.text, learned.rows, <Row*>find(learned.rows, key), word.start, word.end).yes > 0


cdef Span term_over(Learned learned, const Window* window, int gap) noexcept nogil:
    """The longest word of the user's that lies over the gap, with the rest of any number at its ends."""
    cdef Span best = Span(0, 0)
    cdef const Row* row
    cdef uint64_t key
    cdef int start, end
    for start in range(max(gap - LONGEST_WORD + 1, 0), gap):
        end = start + 2
        row, key = window.rows[<int>BIGRAM][start + 1], window.bigram[start + 1]
        while window.inner[start + 1]:
            if end > gap and end - start > best.end - best.start:
                if row_as_numbered(&window.text, learned.rows, row, start, end).yes:
                    best = Span(start, end)
            if not window.inner[end] or not row.marks & PREFIX:
                break
            key = extend(key, window.char_[end])
            row, end = <Row*>find(learned.rows, key), end + 1
    while best.end and is_in_number(window, best.start):
        best.start -= 1
    while best.end and is_in_number(window, best.end):
        best.end += 1
    return best


cdef float lead_at(const Window* window, const Changes* changes, int gap) noexcept nogil:
    """By how much the present decision of this gap leads."""
    cdef int middle, low = 0, high = changes.listed_count
    if is_overturned(window, gap):
        return fabsf(window.text.scores[gap])
    while low < high:
        middle = (low + high) // 2
        if changes.listed[middle] == gap:
            return fabsf(changes.scores[gap])
        if changes.listed[middle] < gap:
            low = middle + 1
        else:
            high = middle
    return fabsf(prior_of(window, gap))


cdef inline void restore(Window* window, const Changes* changes, int gap) noexcept nogil:
    window.text.scores[gap], window.text.stages[gap] = window.score[gap], changes.stages[gap]


cdef void take_or_leave(Window* window, Changes* changes, Span term, int gap) noexcept nogil:
    """Takes the term if that goes less against the scores than the model's cuts inside it would."""
    cdef float lead = -window.constants.lead_of_term
    cdef bint possible = True
    cdef int i
    for i in range(max(term.start, 1), min(term.end + 1, window.text.length)):
        if is_cut(window, i) != (i == term.start or i == term.end):
            lead -= lead_at(window, changes, i)
            possible &= is_open(&window.text, i)
        elif is_overturned(window, i):
            lead += lead_at(window, changes, i)
    if not possible or lead <= 0:
        restore(window, changes, gap)
        return
    for i in range(max(term.start, 1), min(term.end + 1, window.text.length)):
        if is_cut(window, i) == (i == term.start or i == term.end):
            continue
        if is_overturned(window, i):
            restore(window, changes, i)
        else:
            changes.stages[i] = window.text.stages[i]
            window.text.scores[i] = -lead if is_cut(window, i) else lead
            window.text.stages[i] = RESIDUAL


cdef inline bint is_habit(Learned learned, const Window* window, int gap) noexcept nogil:
    if learned.evidence.is_trusted:
        return not window.covering[gap] or habit_at(learned.dense, window, gap) < -window.constants.habit_of_joining
    return has_clear_habit(learned.evidence, window, gap)


cdef inline bint joins_measure(const Window* window, Span word, int gap) noexcept nogil:
    """A taught measure has its own count of digits, so its habit reaches others only through the bigram."""
    cdef const Slots* text = &window.text
    return DIGIT in (text.kinds[gap - 1], text.kinds[gap]) and not is_numbered_name(text, word.start, word.end)


cdef void mend_join(Learned learned, Window* window, Changes* changes, int gap) noexcept nogil:
    cdef Span term, word = word_around(window, gap)
    if is_taught(learned, window, word) or is_habit(learned, window, gap):
        return
    if joins_measure(window, word, gap):
        return
    term = term_over(learned, window, gap)
    if not term.end:
        restore(window, changes, gap)
    elif term.start != word.start or term.end != word.end:
        take_or_leave(window, changes, term, gap)


cdef void mend_cut(Learned learned, Window* window, const Changes* changes, int gap) noexcept nogil:
    """Undoes a cut that was made only for a term which was then not taken."""
    cdef Span word
    cdef int side
    if not window.term_beside[gap] or window.marks[gap] & SEEN_CUT:
        return
    if learned.evidence.is_trusted or has_clear_habit(learned.evidence, window, gap):
        return
    for side in range(2):
        word = word_around(window, gap - side)
        if word.end - word.start > 1 and is_taught(learned, window, word):
            return
    restore(window, changes, gap)


cdef void mend_fusions(Learned learned, Window* window, Changes* changes) noexcept nogil:
    cdef int k, gap
    for k in range(changes.count):
        gap = changes.gaps[k]
        if not is_cut(window, gap) and is_overturned(window, gap):
            mend_join(learned, window, changes, gap)
    for k in range(changes.count):
        gap = changes.gaps[k]
        if is_cut(window, gap) and is_overturned(window, gap):
            mend_cut(learned, window, changes, gap)

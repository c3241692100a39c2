"""Finds dictionary entries in texts, and fixes the gaps in and around them."""

cimport cython
from cpython.object cimport PyObject
from libc.math cimport log
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc

from segmenters.learning._batch cimport DICTIONARY, SENTENCE, Slots, decisions_of, part, settle
from segmenters.learning._entries cimport (
    HINT, LONGEST, SPLIT, WORD, Entries, kind_of, lengths_at, may_open, opening_key, start_reading, stop_reading,
)
from segmenters.learning._table cimport Table, extend, find, key_of
from segmenters.text._gaps cimport SHORT_TEXT, Gaps, gaps_of
from segmenters.text._rules cimport ATOM_JOIN, HARD_JOIN, SCRIPT, is_invisible

from segmenters.text.common_words import CORPUS_WORDS

cdef enum:
    FEW_CHOICES = 128
    MEMO_BITS = 4
    MOST_NESTED = 8  # entries that are tried at one place, so that 哈哈 to 哈×100 cost no more than a few

cdef struct Place:  # one text, and where its true scores come from
    Slots text
    PyObject* gaps
    Py_ssize_t index
    # The latest results of `lead_over_hint`. In a text that repeats itself, every place asks the same.
    uint32_t remembered  # a bit for each that is filled
    uint64_t stretches[1 << MEMO_BITS]
    double leads[1 << MEMO_BITS]

cdef struct Choice:  # the best matches in the rest of a stretch
    int64_t worth
    double agreement
    int32_t length  # of the match that starts here, or 0


cdef inline int weigh(Place* place) except -1 nogil:
    """Costs as much as cutting the text, so it is asked only where the size of a score will decide."""
    return (<Gaps>place.gaps).weigh(place.index)


include "_hints.pxi"


cdef inline bint may_cut(const Slots* t, Py_ssize_t i) noexcept nogil:
    if t.stages[i] == SENTENCE:
        return t.scores[i] > 0
    if t.rules[i] == ATOM_JOIN:  # a run of kana or Thai is not known to be one word
        return t.kinds[i] == SCRIPT
    return t.rules[i] != HARD_JOIN


cdef Py_ssize_t weakest_gap(const Slots* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Where the word [start, end) comes apart most easily, or 0 if it cannot."""
    cdef Py_ssize_t i, best = 0
    cdef float ease, easiest = 0
    for i in range(start + 1, end):
        if t.rules[i] != HARD_JOIN and t.stages[i] != SENTENCE and not is_invisible(t.codes[i]):
            # Inside an atom all scores are equal: prefer the step from letters to digits.
            ease = t.scores[i] + (t.rules[i] == ATOM_JOIN and t.kinds[i] != t.kinds[i - 1])
            if best == 0 or ease > easiest:
                best, easiest = i, ease
    return best


cdef void split_at(Slots* t, Py_ssize_t start, Py_ssize_t end, Py_ssize_t gap) noexcept nogil:
    """An invisible character is read as absent unless an entry has joined it, and this one spells it out."""
    cdef Py_ssize_t i
    for i in range(start + 1, end):
        if i == gap or (is_invisible(t.codes[i]) and t.stages[i] != SENTENCE):
            settle(t, i, i == gap, DICTIONARY)


cdef inline void keep(Slots* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(start, end + 1):
        if t.stages[i] != SENTENCE:
            settle(t, i, i == start or i == end, DICTIONARY)


cdef class Matcher(Entries):
    cdef CommonWords common

    def _consult(self, CommonWords common not None):
        self.common = common

    def apply(self, gaps):
        cdef Gaps batch = gaps_of(gaps)
        if batch.count == 0:
            return
        cdef Slots slots = decisions_of(batch)
        start_reading(self)
        try:
            if self.counts[<int>HINT] and self.common is None:
                raise ValueError("hints need the common words")
            if slots.length <= SHORT_TEXT:
                apply_all(self, batch, &slots)
            else:
                with nogil:
                    apply_all(self, batch, &slots)
        finally:
            stop_reading(self)


cdef int apply_all(Matcher matcher, Gaps gaps, const Slots* slots) except -1 nogil:
    """Words outrank hints. They go first, so that a hint which they overlap leaves no stump behind."""
    cdef Place place
    cdef Py_ssize_t k
    place.gaps, place.remembered = <PyObject*>gaps, 0
    for k in range(gaps.count):
        place.text, place.index = part(slots, gaps.first[k], gaps.first[k + 1] - 1), k
        if matcher.counts[<int>WORD]:
            keep_all(matcher, &place, WORD)
        if matcher.counts[<int>HINT]:
            keep_all(matcher, &place, HINT)
        if matcher.counts[<int>SPLIT]:
            split_all(matcher, &place)
    return 0


cdef inline Py_ssize_t next_opening(Matcher matcher, const Slots* t, Py_ssize_t at) noexcept nogil:
    """The first place from `at` that passes the filter, or the text's end. Nearly all time is spent here."""
    cdef const uint8_t* filter = matcher.filter
    cdef const uint32_t* chars = t.chars
    cdef int shift = matcher.filter_shift
    cdef Py_ssize_t length = t.length
    if matcher.has_single_characters:
        while at < length and not (
            may_open(filter, shift, opening_key(chars[at], chars[at + 1]))
            | may_open(filter, shift, opening_key(chars[at], 0))
        ):
            at += 1
    else:
        while at < length and not may_open(filter, shift, opening_key(chars[at], chars[at + 1])):
            at += 1
    return at


cdef int matches_at(Matcher matcher, Place* place, Py_ssize_t start, int kind, uint8_t* found) except -1 nogil:
    """Lists the lengths of the entries that may be kept from `start`, longest first, and counts them."""
    cdef const Slots* t = &place.text
    cdef uint64_t lengths = lengths_at(matcher, t.chars + start)
    cdef uint64_t keys[LONGEST + 1]
    cdef Py_ssize_t end
    cdef int length = 0, count = 0, tried = 0
    if not lengths or not may_cut(t, start):
        return 0
    keys[0] = 0
    while length < min(LONGEST, t.length - start) and lengths >> min(length + 1, 63):
        length += 1
        end = start + length
        keys[length] = extend(keys[length - 1], t.chars[end - 1])
        if (t.stages[end] == SENTENCE or (t.stages[end] == DICTIONARY and kind == HINT)) and t.scores[end] > 0:
            break
    while length and tried < MOST_NESTED:
        end = start + length
        if (
            lengths >> min(length, 63) & 1
            and may_cut(t, end)
            and kind_of(matcher, keys[length], t.codes + start, length) == kind
        ):
            tried += 1
            if kind == WORD or hint_fits(matcher.common, place, start, end):
                found[count] = length
                count += 1
        length -= 1
    return count


cdef int keep_all(Matcher matcher, Place* place, int kind) except -1 nogil:
    """Goes from one stretch of overlapping matches to the next. Most have one match that covers the rest."""
    cdef uint8_t found[MOST_NESTED]
    cdef Py_ssize_t at, first_end, end, start = next_opening(matcher, &place.text, 0)
    cdef int count
    while start < place.text.length:
        count = matches_at(matcher, place, start, kind, found)
        end = first_end = start + (found[0] if count else 1)
        at = start + 1
        while at < end:
            count = matches_at(matcher, place, at, kind, found)
            if count:
                end = max(end, at + found[0])
            at += 1
        if end > first_end:
            keep_best(matcher, place, start, end, kind)
        elif count or end > start + 1:
            keep(&place.text, start, end)
        start = next_opening(matcher, &place.text, end)
    return 0


cdef int keep_best(Matcher matcher, Place* place, Py_ssize_t start, Py_ssize_t end, int kind) except -1 nogil:
    cdef Choice few[FEW_CHOICES]
    cdef Choice* best = &few[0]
    cdef Py_ssize_t at = 0
    if end - start >= FEW_CHOICES:
        best = <Choice*>malloc((end - start + 1) * sizeof(Choice))
    if best == NULL:
        with gil:
            raise MemoryError
    try:
        if end - start >= FEW_CHOICES or choose(matcher, place, start, end, kind, best):
            weigh(place)
            choose(matcher, place, start, end, kind, best)
        while at < end - start:
            if best[at].length:
                keep(&place.text, start + at, start + at + best[at].length)
            at += max(best[at].length, 1)
    finally:
        if best != &few[0]:
            free(best)
    return 0


cdef int choose(
    Matcher matcher, Place* place, Py_ssize_t start, Py_ssize_t end, int kind, Choice* best
) except -1 nogil:
    """The most characters, then the fewest matches, then the likeliest edges. Says if it came to the edges."""
    cdef const float* scores = place.text.scores + start
    cdef uint8_t found[MOST_NESTED]
    cdef Py_ssize_t at, after
    cdef int k
    cdef bint tied = False
    cdef Choice choice
    best[end - start] = Choice(0, 0, 0)
    for at in range(end - start - 1, -1, -1):
        best[at] = Choice(best[at + 1].worth, best[at + 1].agreement, 0)
        for k in range(matches_at(matcher, place, start + at, kind, found) - 1, -1, -1):
            after = at + found[k]
            if after > end - start:  # only if another thread is writing to these Gaps
                break
            choice = Choice(
                best[after].worth + (<int64_t>found[k] << 32) - 1,
                best[after].agreement + scores[at] + scores[after],
                found[k],
            )
            tied |= choice.worth == best[at].worth
            if choice.worth > best[at].worth or (
                choice.worth == best[at].worth and choice.agreement >= best[at].agreement
            ):
                best[at] = choice
    return tied


cdef int split_all(Matcher matcher, Place* place) except -1 nogil:
    cdef Slots* t = &place.text
    cdef Py_ssize_t gap, end, start = next_opening(matcher, t, 0)
    while start < t.length:
        end = start + 1
        if start == 0 or t.scores[start] > 0:
            while end < t.length and end - start <= LONGEST and t.scores[end] <= 0:
                end += 1
            if 1 < end - start <= LONGEST and kind_of(
                matcher, key_of(0, t.chars + start, end - start), t.codes + start, end - start
            ) == SPLIT:
                if end - start > 2:
                    weigh(place)
                gap = weakest_gap(t, start, end)
                if gap:
                    split_at(t, start, end, gap)
                    continue  # its parts may be entries too
        start = next_opening(matcher, t, end)
    return 0

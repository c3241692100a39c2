# Whether a hint may take a place in a text. Included by _dictionary.pyx.
#
# Models differ tenfold in the size of their scores, so the counts of common words have the first say. The
# limits below were chosen on pd1998-02 and the training corpora, over all the shipped models at once.

cdef enum:
    LONGEST_COMMON = 4  # as in common_words.py
    LONGEST_WEIGHED = 3 * LONGEST_COMMON  # no other reading comes near a longer hint

cdef double LOG_CORPUS = log(CORPUS_WORDS)
cdef double LOG_COUNT_OF_HINT = 3, LOG_COUNT_OF_RARE_CHARACTER = 1
cdef double CLEAR_LEAD = 0.3  # the counts are rounded, so a smaller lead is a tie
cdef double LEAST_LEAD = -10
cdef double SURE_OF_COMMON = 6, SURE_OF_OTHER = 10, IN_DOUBT = 1  # log-odds against a cut

cdef double LOG_COUNT_OF_FREE_WORD = 11.5  # such as 上, 说 and 道, which stand beside any word

cdef struct Common:
    uint64_t key
    double log_count


@cython.final
cdef class CommonWords:
    cdef Table table

    def __init__(self, dict by_frequency):
        cdef uint64_t key = 0
        cdef double log_count
        cdef Py_UCS4 character
        self.table = Table(sizeof(Common))
        for count, words in by_frequency.items():
            log_count = log(count)
            for character in <str?>words + " ":
                if character != " ":
                    key = extend(key, character)
                elif key:
                    (<Common*>self.table.edit(key)).log_count = log_count
                    key = 0


cdef inline double log_count_of(
    CommonWords common, const Slots* t, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """0 for a string that is no common word."""
    if end - start > LONGEST_COMMON:
        return 0
    return (<Common*>find(common.table, key_of(0, t.chars + start, end - start))).log_count


cdef bint inside_common_word(CommonWords common, const Slots* t, Py_ssize_t gap) noexcept nogil:
    """Whether a common word lies across `gap`, with no cut inside it."""
    cdef Py_ssize_t end, start = gap
    while start > 0 and t.scores[start] <= 0 and gap - start < LONGEST_COMMON - 1:
        start -= 1
        for end in range(gap + 1, min(start + LONGEST_COMMON, t.length) + 1):
            if log_count_of(common, t, start, end):
                return True
            if t.scores[end] > 0:
                break
    return False


cdef double best_reading(CommonWords common, const Slots* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """The log-probability of the likeliest way to spell [start, end) with common words and single characters."""
    cdef double best[LONGEST_WEIGHED + 2 * LONGEST_COMMON + 1]
    cdef double log_count
    cdef Py_ssize_t i, j
    best[0] = 0
    for j in range(1, end - start + 1):
        best[j] = best[j - 1] + LOG_COUNT_OF_RARE_CHARACTER - LOG_CORPUS
        for i in range(max(0, j - LONGEST_COMMON), j):
            log_count = log_count_of(common, t, start + i, start + j)
            if log_count:
                best[j] = max(best[j], best[i] + log_count - LOG_CORPUS)
    return best[end - start]


cdef inline Py_ssize_t word_start(const Slots* t, Py_ssize_t gap) noexcept nogil:
    """The nearest cut at or before the gap, if a common word could reach it."""
    cdef Py_ssize_t left = gap
    while left > 0 and t.scores[left] <= 0 and gap - left < LONGEST_COMMON:
        left -= 1
    return left


cdef inline Py_ssize_t word_end(const Slots* t, Py_ssize_t gap) noexcept nogil:
    cdef Py_ssize_t right = gap
    while right < t.length and t.scores[right] <= 0 and right - gap < LONGEST_COMMON:
        right += 1
    return right


cdef double lead_over_hint(CommonWords common, Place* place, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """How much better the words around [start, end) read without the hint (完美/的) than with it (完/美的)."""
    if end - start > LONGEST_WEIGHED:
        return LEAST_LEAD
    cdef const Slots* t = &place.text
    cdef Py_ssize_t left = word_start(t, start), right = word_end(t, end)
    cdef uint64_t stretch = key_of(extend(extend(0, start - left), right - end), t.chars + left, right - left)
    cdef int at = stretch >> (64 - MEMO_BITS)
    if place.remembered >> at & 1 and place.stretches[at] == stretch:
        return place.leads[at]
    cdef double hint = max(log_count_of(common, t, start, end), LOG_COUNT_OF_HINT) - LOG_CORPUS
    cdef double stumps = best_reading(common, t, left, start) + best_reading(common, t, end, right)
    place.remembered |= 1 << at
    place.stretches[at] = stretch
    place.leads[at] = max(best_reading(common, t, left, right) - hint - stumps, LEAST_LEAD)
    return place.leads[at]


cdef inline double sureness_at(const Slots* t, Py_ssize_t gap) noexcept nogil:
    """A run of kana or Thai is joined for want of a model, not because one is sure."""
    return 0 if t.rules[gap] == ATOM_JOIN else -t.scores[gap]


cdef inline bint builds_on(CommonWords common, const Slots* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether [start, end) may be a part of a word, and is not just a neighbour that got stuck to it."""
    if start == end:
        return False
    # 人 is as frequent as any free word, but also the commonest suffix.
    return log_count_of(common, t, start, end) < LOG_COUNT_OF_FREE_WORD or t.chars[start] == ord("人")


cdef bint is_in_longer_word(CommonWords common, const Slots* t, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether the model knows the hint already, and has built a word on it, as 快递员 on 快递.

    A model that does not know a term often runs it into its neighbours. It is taken to know the common
    words, and two characters that open a word.
    """
    cdef Py_ssize_t i
    if not (log_count_of(common, t, start, end) or (end - start == 2 and t.scores[start] > 0)):
        return False
    for i in range(start, end + 1):
        if t.rules[i] == ATOM_JOIN or (start < i < end and t.scores[i] > 0):
            return False
    return builds_on(common, t, word_start(t, start), start) or builds_on(common, t, end, word_end(t, end))


cdef int hint_fits(CommonWords common, Place* place, Py_ssize_t start, Py_ssize_t end) except -1 nogil:
    """No entry has cut a gap inside [start, end)."""
    cdef const Slots* t = &place.text
    if (t.stages[start] == DICTIONARY and t.scores[start] <= 0) or (t.stages[end] == DICTIONARY and t.scores[end] <= 0):
        return False
    if t.scores[start] > 0 and t.scores[end] > 0:
        return True
    if end - start > 1 and is_in_longer_word(common, t, start, end):
        return False
    cdef bint breaks_common = inside_common_word(common, t, start) or inside_common_word(common, t, end)
    cdef double lead = lead_over_hint(common, place, start, end)
    if breaks_common and lead > CLEAR_LEAD:
        return False
    weigh(place)
    cdef double sureness = max(sureness_at(t, start), sureness_at(t, end))
    if end - start == 1:  # that one character matches says next to nothing
        return sureness <= IN_DOUBT
    if breaks_common:
        return sureness + 1.5 * lead <= SURE_OF_COMMON
    return sureness + 0.5 * min(lead, 0.0) <= SURE_OF_OTHER

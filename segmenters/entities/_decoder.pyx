"""Finds the names among a text's words, and joins words into coarse ones."""

cimport cython

from segmenters.entities._marks cimport FIRM, FORCED, HINTED, NO_NAME, OWN_KIND_SHIFT, marks_of
from segmenters.text._gaps cimport SHORT_TEXT

from segmenters.entities import kinds

include "_features.pxi"

cdef enum:
    CERTAIN = 30  # as in gaps.py
    NEVER = -0x10000000  # below the score of any sentence
    IN_LONGER_NAME = 0x1DDC  # the tags BEGIN, INSIDE and LAST of each kind
    AHEAD = 4  # words whose weights are being fetched: waiting for memory is most of the cost
    LONGEST_NAME = 40  # characters; anything longer is a list, or a repetition
    LONGEST_ACCIDENT = 3
    # In the array of names, the bits below this hold the kind, from 1, of one that starts there.
    NAME_ENDS = 8

cdef tuple KIND_NAMES = (*kinds.KINDS, None)


cdef inline bint is_kept(const Word* word, uint8_t mark) noexcept nogil:
    """A hint for a word that is common anyway should change nothing."""
    return mark & FORCED or (mark & HINTED and not word.entries[0] & USAGE)


cdef inline bint is_firm(const Word* word, const uint8_t* marks) noexcept nogil:
    return marks[word.start] & FIRM


cdef void constrain(Passage* passage, const uint8_t* marks) noexcept nogil:
    cdef Word* word
    cdef int k
    for k in range(passage.count):
        word = passage.padded + 1 + k
        if marks[word.start] >> OWN_KIND_SHIFT and is_kept(word, marks[word.start]):
            word.allowed = 1 << OUTSIDE  # of any longer name; `give_own_kinds` then says what it is
        elif is_firm(word, marks):
            word.allowed &= ~GOING_ON


cdef void give_own_kinds(Passage* passage, const uint8_t* marks) noexcept nogil:
    """Forbidding the other kinds beforehand would make the finder take in a neighbour to keep its own."""
    cdef Word* word
    cdef int k, own
    for k in range(passage.count):
        word = passage.padded + 1 + k
        own = marks[word.start] >> OWN_KIND_SHIFT
        if 0 < own <= NO_NAME and not IN_LONGER_NAME >> word.tag & 1:
            word.tag = OUTSIDE if own == NO_NAME else tag_of(own - 1, ALONE)


cdef void choose_tags(Word* words, int count, const int16_t* sums, const int8_t* steps) noexcept nogil:
    """Viterbi, over open words that stand between two words outside any name."""
    cdef int reached[TAGS]
    cdef int best[MOST + 1][STATES]
    cdef int k, kind = 0, state, tag, other
    for state in range(STATES):
        best[0][state] = NEVER if state else 0
    for k in range(count):
        reach(words + k, sums + LANE * k, steps, best[k], reached)
        best[k + 1][0] = reached[OUTSIDE]
        for kind in range(KINDS):
            best[k + 1][1 + kind] = max(reached[tag_of(kind, ALONE)], reached[tag_of(kind, LAST)])
            best[k + 1][STEP_ROWS + kind] = max(reached[tag_of(kind, BEGIN)], reached[tag_of(kind, INSIDE)])
    state = closed_state(best[count], steps + OUTSIDE)
    for k in range(count - 1, -1, -1):
        tag = OUTSIDE
        if state:
            reach(words + k, sums + LANE * k, steps, best[k], reached)
            kind = state - 1 if state < STEP_ROWS else state - STEP_ROWS
            tag, other = tag_of(kind, ALONE), tag_of(kind, LAST)
            if state >= STEP_ROWS:
                tag, other = tag_of(kind, BEGIN), tag_of(kind, INSIDE)
            tag = other if reached[other] > reached[tag] else tag
        words[k].tag = tag
        state = STEP_ROWS + kind if GOING_ON >> tag & 1 else closed_state(best[k], steps + tag)


cdef inline int closed_state(const int* scores, const int8_t* steps) noexcept nogil:
    """The best of the states in which no name is open, each with its step."""
    cdef int state, score, found = 0, top = 2 * NEVER
    for state in range(STEP_ROWS):
        score = scores[state] + steps[LANE * state]
        found, top = (state if score > top else found), max(score, top)
    return found


cdef inline int after_closed(const int* before, const int8_t* steps) noexcept nogil:
    return max(
        max(before[0] + steps[0], before[1] + steps[LANE]),
        max(before[2] + steps[2 * LANE], before[3] + steps[3 * LANE]),
    )


cdef inline void reach(const Word* word, const int16_t* sums, const int8_t* steps, const int* before,
                       int* reached) noexcept nogil:
    """The best score with which `word` can have each tag."""
    cdef int kind, tag
    reached[OUTSIDE] = after_closed(before, steps) + sums[OUTSIDE]
    for kind in range(KINDS):
        for tag in range(tag_of(kind, ALONE), tag_of(kind, INSIDE)):
            reached[tag] = after_closed(before, steps + tag) + sums[tag]
        for tag in range(tag_of(kind, INSIDE), tag_of(kind, LAST) + 1):
            reached[tag] = before[STEP_ROWS + kind] + sums[tag]
    if word.allowed != ANY_TAG:
        for tag in range(TAGS):
            reached[tag] = reached[tag] if word.allowed >> tag & 1 else NEVER


cdef inline int length_of(const Word* word, int size) noexcept nogil:
    return word[size - 1].chars - word.chars + word[size - 1].length


cdef inline int name_size(const Word* word, int most) noexcept nogil:
    """The number of words in the name that starts with `word`, or 0."""
    cdef int size = 1
    if word.tag == OUTSIDE or GOING_ON >> word.tag & 1:
        return 0
    while size < most and GOING_ON >> word[size].tag & 1:
        size += 1
    return size if size == 1 or length_of(word, size) <= LONGEST_NAME else 0


cdef inline bint may_join(const Word* word, int size, const uint8_t* marks) noexcept nogil:
    cdef int k
    for k in range(size if marks != NULL else 0):
        if is_kept(word + k, marks[word[k].start]) or (k and is_firm(word + k, marks)):
            return False
    return True


cdef inline int established_size(const Word* word, const uint8_t* marks) noexcept nogil:
    """The most words from `word` on that make an established word and cut through no name, or 0."""
    cdef int k, size
    cdef uint32_t parts
    if GOING_ON >> word.tag & 1:
        return 0
    for size in range(LONGEST_RUN, 1, -1):
        if word.entries[size - 1] & ESTABLISHED and not GOING_ON >> word[size].tag & 1:
            parts = 0
            # A short string with a function word in it is mostly a phrase, whatever else it may spell.
            for k in range(size if length_of(word, size) <= LONGEST_ACCIDENT else 0):
                parts |= word[k].entries[0]
            if not parts >> FUNCTION_SHIFT and may_join(word, size, marks):
                return size
    return 0


cdef void write_out(const Passage* passage, const uint8_t* marks, uint8_t* names, float* scores) noexcept nogil:
    """Notes the names in `names`, and joins coarse words in `scores`. Either may be NULL."""
    cdef const Word* word
    cdef Py_ssize_t i
    cdef int k = 0, size, name
    while k < passage.count:
        word = passage.padded + 1 + k
        if not (word.tag | (word.entries[1] | word.entries[2] | word.entries[3]) & ESTABLISHED):
            k += 1
            continue
        name = size = name_size(word, passage.count - k)
        if scores != NULL:
            name = name if name == 1 or may_join(word, name, marks) else 0
            size = max(name, established_size(word, marks))
            for i in range(word.end, word[size - 1].start + 1 if size > 1 else 0):
                scores[i] = -CERTAIN
        if names != NULL and size:
            names[word.start] |= 1 + (word.tag - 1) // 4 if name == size else NO_NAME
            names[word[size - 1].end] |= NAME_ENDS
        k += max(size, 1)


@cython.final
cdef class Decoder:
    cdef Lexicon lexicon
    cdef const int8_t[:, ::1] weights, glances
    cdef uint64_t places
    cdef int unlikely
    cdef object kept

    def __cinit__(self, table, const int8_t[:, ::1] glances not None, const int8_t[:, ::1] weights not None,
                  int unlikely):
        """A word is ruled out if a glance gives it less than `unlikely`, as a log-probability in its units."""
        self.places = places_in(weights.shape[0], weights.shape[1], glances.shape[0], glances.shape[1])
        table_of(table)
        self.kept = table, filter_for(table)
        self.lexicon = lexicon_of(table, self.kept[1])
        self.glances, self.weights, self.unlikely = glances, weights, unlikely

    cdef int open_words(self, Passage* passage, uint16_t* opened) noexcept nogil:
        """Lists the words that may be in a name, and counts them."""
        cdef const int8_t* pairs = &self.glances[0, 0]
        cdef uint32_t places[GLANCES]
        cdef Word* word
        cdef int k, n, starting, going_on, chance = NEVER, count = 0
        for k in range(passage.count):
            word, starting, going_on = passage.padded + 1 + k, 0, 0
            glance(word, places)
            for n in range(GLANCES):
                starting += pairs[2 * places[n]]
                going_on += pairs[2 * places[n] + 1]
            chance = max(min(starting, 0), chance + min(going_on, 0))
            chance = chance if word.allowed != 1 << OUTSIDE and chance > self.unlikely else NEVER
            opened[count] = k
            count += chance != NEVER
        return count

    cdef void tag(self, Passage* passage) noexcept nogil:
        cdef const int8_t* weights = &self.weights[0, 0]
        cdef Word* words = passage.padded + 1
        cdef int16_t sums[MOST * LANE]
        cdef uint16_t opened[MOST + 1]
        cdef Features features[AHEAD]
        cdef Features* seen
        cdef int k, n, first = 0, count = self.open_words(passage, opened)
        memset(sums, 0, count * LANE * sizeof(int16_t))
        for k in range(count + AHEAD):
            seen = &features[k % AHEAD]
            if k >= AHEAD:
                for n in range(seen.count):
                    add_row(sums + LANE * (k - AHEAD), weights + LANE * <size_t>seen.rows[n], LANE)
            if k < count:
                look_closely(words + opened[k], self.places, seen)
                for n in range(seen.count):
                    fetch_soon(weights + LANE * <size_t>seen.rows[n])
        for k in range(1, count + 1):
            if k == count or opened[k] > opened[k - 1] + 1:
                choose_tags(words + opened[first], k - first, sums + LANE * first, weights)
                first = k

    cdef void read(self, Gaps gaps, const uint8_t* marks, uint8_t* names, bint coarsely) noexcept nogil:
        cdef Passage passage
        cdef Py_ssize_t k, at
        for k in range(gaps.count):
            at = gaps.first[k]
            while at < gaps.first[k + 1] - 1:
                at = read_passage(gaps, at, gaps.first[k + 1] - 1, &passage)
                look_up(&self.lexicon, &passage)
                classify(&passage)
                if marks != NULL:
                    constrain(&passage, marks)
                self.tag(&passage)
                if marks != NULL:
                    give_own_kinds(&passage, marks)
                write_out(&passage, marks, names, gaps.score if coarsely else NULL)

    cdef bytearray run(self, Gaps gaps, bytearray marked, bint naming, bint coarsely):
        cdef bytearray found = bytearray(gaps.size) if naming else None
        cdef uint8_t* names = <uint8_t*><char*>found if naming else NULL
        # A copy, which no other thread can resize.
        cdef bytearray held = None if marked is None else bytearray(marked)
        cdef const uint8_t* marks = NULL if held is None else marks_of(gaps, held)
        if gaps.size <= SHORT_TEXT:
            self.read(gaps, marks, names, coarsely)
        else:
            with nogil:
                self.read(gaps, marks, names, coarsely)
        return found

    def entities(self, batch, bytearray marks=None):
        cdef Gaps gaps = gaps_of(batch)
        return listed(gaps, self.run(gaps, marks, True, False))

    def coarsen(self, batch, bytearray marks=None, bint naming=False):
        cdef Gaps gaps = gaps_of(batch)
        cdef bytearray names = self.run(gaps, marks, naming, True)
        return listed(gaps, names) if naming else None


cdef list listed(Gaps gaps, bytearray found):
    cdef const uint8_t* names = <uint8_t*><char*>found
    cdef Py_ssize_t k, i, first, start = 0
    cdef int kind = 0
    cdef list each, all_ = []
    for k in range(gaps.count):
        text, first, each = gaps.text_at(k), gaps.first[k], []
        for i in range(gaps.first[k + 1] - first):
            if names[first + i] & NAME_ENDS:
                each.append((text[start:i], KIND_NAMES[kind - 1], start, i))
            if names[first + i] & ~NAME_ENDS:
                start, kind = i, names[first + i] & ~NAME_ENDS
        all_.append(each)
    return all_


def keys_of(list words not None):
    """The lexicon's key of each folded word."""
    keys = np.empty(len(words), np.uint64)
    cdef uint64_t[::1] key = keys
    cdef uint64_t sum_
    cdef Py_UCS4 code
    for k in range(key.shape[0]):
        sum_ = 0
        for code in <str?>words[k]:
            sum_ = sum_ * BASE + plain(code)
        key[k] = key_from(sum_)
    return keys

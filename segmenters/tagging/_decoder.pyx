"""Tags the words of a text. A word with only one tag worth trying costs one look-up."""

from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.stdint cimport int8_t, int16_t
from libc.string cimport memset

from segmenters.tagging._spelling cimport fold_into
from segmenters.tagging._table cimport home_of
from segmenters.text._gaps cimport SHORT_TEXT, Gaps, gaps_of, word_of

import sys

from segmenters.tagging.tagset import OTHER

include "_features.pxi"

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void*)
    str PyUnicode_Substring(object, Py_ssize_t, Py_ssize_t)

cdef extern from "segmenters/tagging/_rows.h" nogil:
    enum: LANE
    void fetch_soon(const void* address)
    void add_row(int16_t* sums, const int8_t* row, int width)

cdef enum:
    FEW_CANDIDATES = 6
    ROOM = 1500  # enough for a hundred words
    RECENT_BITS = 12
    TOO_LONG = 1  # the key of a pair that is not shared
    BATCH = 16  # words whose weights are fetched together: waiting for memory is most of the cost

# One text being tagged. Its arrays share one block of memory.
cdef struct Work:
    Py_ssize_t count
    uint64_t* keys  # [count]
    Py_ssize_t* ends  # [count + 1] word k has the characters from ends[k] to ends[k + 1]
    int32_t* tags  # [count] below zero where none is given
    Word* words  # [2 * count + 2 * MARGIN] without whitespace, and with edges for line breaks
    void* owned  # the block, if it has to be freed

cdef struct Question:
    Word* word
    int count
    uint32_t places[MOST_FEATURES]

cdef struct RecentPair:
    uint64_t key
    PyObject* pair


cdef Work work_for(Py_ssize_t count, uint64_t* room) except *:
    """Uses `room`, which holds ROOM numbers, if that is enough."""
    cdef Py_ssize_t k, words = 2 * count + 2 * MARGIN
    cdef size_t size = words * sizeof(Word) + (count + 2) * (8 + sizeof(Py_ssize_t) + sizeof(int32_t))
    cdef void* owned = PyMem_Malloc(size) if size > ROOM * 8 else NULL
    if size > ROOM * 8 and owned == NULL:
        raise MemoryError
    cdef Word* block = <Word*>owned if owned != NULL else <Word*>room
    cdef uint64_t* keys = <uint64_t*>(block + words)
    cdef Py_ssize_t* ends = <Py_ssize_t*>(keys + count)
    cdef Work work = Work(count, keys, ends, <int32_t*>(ends + count + 2), block, owned)
    ends[0] = 0
    for k in range(count):
        work.tags[k] = -1
    return work


cdef inline size_t recent_place(uint64_t key) noexcept:
    return key * 0x9E3779B97F4A7C15ULL >> 64 - RECENT_BITS


cdef inline Word* add_edges(Word* at) noexcept nogil:
    cdef int k
    for k in range(MARGIN):
        mark_edge(at + k)
    return at + MARGIN


cdef inline bint breaks_line(const Word* word) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(word.length):
        if word.chars[i] == 10 or word.chars[i] == 13:
            return True
    return False


cdef class Decoder:
    cdef Lexicon lexicon
    cdef object kept
    cdef const int8_t[::1] weights
    cdef tuple names
    cdef dict numbers
    cdef int width, other, sure
    # Most (word, tag) pairs recur, and sharing them is much cheaper than making them.
    cdef RecentPair recent[1 << RECENT_BITS]
    cdef unsigned made

    def __init__(self, lexicon, const int8_t[::1] weights, int sure):
        self.lexicon, self.kept, self.weights, self.sure = lexicon_of(lexicon), lexicon, weights, sure
        self.names = tuple(map(sys.intern, lexicon.tags))
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self.width, self.other = (len(self.names) + LANE - 1) // LANE * LANE, self.numbers[OTHER]
        if weights.shape[0] < lexicon.places + self.width:
            raise ValueError("there are too few weights")

    def __dealloc__(self):
        for k in range(1 << RECENT_BITS):
            Py_XDECREF(self.recent[k].pair)

    cdef void answer(self, const Question* question) noexcept nogil:
        cdef Word* word = question.word
        cdef const Profile* profile = &self.lexicon.profiles[word.profile]
        cdef const uint16_t* tags = self.lexicon.candidates + profile.first
        cdef const int8_t* weights = &self.weights[0]
        cdef const int8_t* row
        cdef const uint32_t* places = question.places
        cdef int16_t sums[MOST_TAGS]
        cdef int f, k, score, best = 0, top = -0x8000, second = -0x8000, count = question.count
        cdef bint dense = profile.count > FEW_CANDIDATES
        if dense:
            memset(sums, 0, self.width * sizeof(int16_t))
            for f in range(count):
                add_row(sums, weights + places[f], self.width)
        for k in range(profile.count):
            if dense:
                score = sums[tags[k]]
            else:
                score, row = 0, weights + tags[k]
                for f in range(count):
                    score += row[places[f]]
            best = k if score > top else best
            second = max(second, min(score, top))
            top = max(score, top)
        word.tag, word.open = tags[best], top - second < self.sure

    cdef inline int reach(self, const Word* word) noexcept nogil:
        """About how far from a feature's place the weights for `word` lie."""
        cdef const Profile* profile = &self.lexicon.profiles[word.profile]
        if profile.count > FEW_CANDIDATES:
            return self.width - 1
        return max(word.tag, self.lexicon.candidates[profile.first + 1])

    cdef void look(self, Word* word, const Word* end, bint closely) noexcept nogil:
        """Tags the open words."""
        cdef Question questions[BATCH]
        cdef Question* question
        cdef int f, k, count, reach
        while word < end:
            count = 0
            while word < end and count < BATCH:
                questions[count].word = word
                count += word.open
                word += 1
            for k in range(count):
                question = &questions[k]
                question.count = features(&self.lexicon, question.word, closely, question.places)
                reach = self.reach(question.word)
                for f in range(question.count):
                    fetch_soon(&self.weights[question.places[f]])
                    fetch_soon(&self.weights[question.places[f] + reach])
            for k in range(count):
                self.answer(&questions[k])

    cdef void decide(self, const uint32_t* chars, Work* work) noexcept nogil:
        """Fills in the tags that are not given."""
        cdef const Table* table = &self.lexicon.table
        cdef Word* first = add_edges(work.words)
        cdef Word* word = first
        cdef Py_ssize_t k
        for k in range(work.count):
            work.keys[k] = key_of(chars + work.ends[k], work.ends[k + 1] - work.ends[k])
            fetch_soon(table.slots + 2 * home_of(table, work.keys[k]))
        for k in range(work.count):
            word.chars, word.length = chars + work.ends[k], work.ends[k + 1] - work.ends[k]
            word.identity, word.number = <uint32_t>work.keys[k], k
            settle_profile(&self.lexicon, word, find(table, work.keys[k]))
            if word.profile == BLANK or word.length == 0:
                work.tags[k] = self.other
                if breaks_line(word):
                    word = add_edges(word)
                continue
            if work.tags[k] >= 0:
                word.tag, word.open = work.tags[k], False
            word += 1
        add_edges(word)
        self.look(first, word, False)
        self.look(first, word, True)
        for k in range(word - first):
            if first[k].number >= 0:
                work.tags[first[k].number] = first[k].tag

    cdef void run(self, const uint32_t* chars, Work* work) noexcept:
        if work.ends[work.count] < SHORT_TEXT:
            self.decide(chars, work)
        else:
            with nogil:
                self.decide(chars, work)

    cdef list paired(self, str text, const uint32_t* codes, Work* work):
        cdef list found = PyList_New(work.count)
        cdef RecentPair* recent
        cdef Py_ssize_t k, start, end
        cdef uint64_t key
        for k in range(work.count):
            start, end = work.ends[k], work.ends[k + 1]
            # Two code points of 21 bits, the length and the tag: the key is the pair itself.
            key = (<uint64_t>codes[start] << 21 | codes[end - 1]) << 22 | (end - start) << 16 | work.tags[k]
            work.keys[k] = key if end - start <= 2 else TOO_LONG
            fetch_soon(self.recent[recent_place(work.keys[k])].pair)
        for k in range(work.count):
            recent = &self.recent[recent_place(work.keys[k])]
            if recent.key == work.keys[k]:
                pair = <object>recent.pair
            else:
                pair = (PyUnicode_Substring(text, work.ends[k], work.ends[k + 1]), self.names[work.tags[k]])
                PyObject_GC_UnTrack(<PyObject*>pair)  # two strings make no cycle
                self.made += 1
                # Replacing only now and then keeps the frequent pairs in and the rare ones out.
                if work.keys[k] != TOO_LONG and (recent.pair == NULL or self.made % 16 == 0):
                    Py_INCREF(pair)
                    Py_XDECREF(recent.pair)
                    recent[0] = RecentPair(work.keys[k], <PyObject*>pair)
            Py_INCREF(pair)
            PyList_SET_ITEM(found, k, pair)
        return found

    def tag(self, words, tag_of=None):
        if isinstance(words, str):
            raise TypeError("tag takes the words of a text, not the text; Pipeline.tag cuts it first")
        cdef list listed = list(words), own = None
        cdef Py_ssize_t k, size = 1
        for word in listed:
            if not isinstance(word, str):
                raise TypeError(f"a word must be a str, not {type(word).__name__}")
            size += len(<str>word)
        if tag_of is not None:
            own = [tag_of(word) for word in listed]
        cdef uint64_t room[ROOM]
        cdef Work work = work_for(len(listed), room)
        cdef uint32_t* chars = <uint32_t*>PyMem_Malloc(size * sizeof(uint32_t))
        try:
            if chars == NULL:
                raise MemoryError
            for k in range(work.count):
                work.ends[k + 1] = work.ends[k] + fold_into(<str>listed[k], chars + work.ends[k])
                if own is not None and own[k]:
                    work.tags[k] = self.numbers.get(own[k], -1)
            self.run(chars, &work)
            return [own and own[k] or self.names[work.tags[k]] for k in range(work.count)]
        finally:
            PyMem_Free(chars)
            PyMem_Free(work.owned)

    def pairs(self, gaps, Py_ssize_t index=0, tag_of=None):
        cdef Gaps checked = gaps_of(gaps)
        if not 0 <= index < checked.count:
            raise IndexError(f"these Gaps have no text {index}")
        cdef str text = checked.text_at(index)
        cdef Py_ssize_t i, k, first = checked.first[index], length = checked.first[index + 1] - first - 1
        cdef const float* scores = checked.score + first
        cdef Py_ssize_t count = length > 0
        for i in range(1, length):
            count += scores[i] > 0
        cdef uint64_t room[ROOM]
        cdef Work work = work_for(count, room)
        try:
            k = 1
            for i in range(1, length):
                work.ends[k] = i
                k += (scores[i] > 0) & (k < count)
            work.ends[count] = length
            if tag_of is not None or checked.has_invisible:
                words = [word_of(text, work.ends[k], work.ends[k + 1]) for k in range(count)]
                return list(zip(words, self.tag(words, tag_of)))
            self.run(checked.char_ + first, &work)
            return self.paired(text, checked.code + first, &work)
        finally:
            PyMem_Free(work.owned)

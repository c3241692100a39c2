# The weights of a query's terms. docs/search-internals.md explains them. Included by _units.pyx.

cdef double ALONE = 1.3, IN_UNLISTED_PAIR = 1.25, IN_LONG_WORD = 0.7, OTHER = 1.1
cdef double LAST_OF_TWO = 0.87, PAIR = 0.35, LATENESS = 0.35

cdef enum:
    LONGEST_LISTED = 4  # of the words that have a weight of their own

cdef struct Slot:
    uint64_t key
    uint64_t* total

cdef struct Listed:
    uint64_t key
    double weight

cdef uint64_t seed = <uint64_t><long long>hash("terms")  # each process has its own, so no text can be made to collide
cdef list hundredths = [k / 100.0 for k in range(301)]


@cython.final
cdef class Tally:
    """Sums the weights of equal terms. A dict would take as long as all the rest of a query."""

    cdef double* weights  # for each character: of a unit that starts with it, and of a pair whose second unit does
    cdef uint64_t* totals  # in hundredths, for each distinct term in order
    cdef Slot* slots
    cdef Py_ssize_t count
    cdef int bits

    def __cinit__(self, Py_ssize_t length):
        self.bits = 2
        while <Py_ssize_t>1 << self.bits < 4 * length:  # a character gives at most two terms
            self.bits += 1
        self.slots = <Slot*>PyMem_Malloc((sizeof(Slot) << self.bits) + 32 * length)
        if self.slots == NULL:
            raise MemoryError
        memset(self.slots, 0, sizeof(Slot) << self.bits)
        self.weights = <double*>(self.slots + (<size_t>1 << self.bits))
        self.totals = <uint64_t*>(self.weights + 2 * length)

    def __dealloc__(self):
        PyMem_Free(self.slots)

    cdef inline bint add(self, uint64_t key, Py_ssize_t place) noexcept:
        """Whether the term is new."""
        cdef size_t at = key >> 64 - self.bits
        cdef uint64_t weight = <int>(100 * self.weights[place] + 0.5)
        while self.slots[at].key:
            if self.slots[at].key == key:
                self.slots[at].total[0] += weight
                return False
            at = at + 1 & (<size_t>1 << self.bits) - 1
        self.slots[at], self.totals[self.count] = Slot(key, self.totals + self.count), weight
        self.count += 1
        return True

    cdef inline object total(self, Py_ssize_t k):
        return hundredths[self.totals[k]] if self.totals[k] <= 300 else self.totals[k] / 100.0


@cython.final
cdef class WordWeights:
    cdef Table table

    def __cinit__(self, dict weights not None):
        cdef Reader reader
        self.table = Table(sizeof(Listed))
        for word, weight in weights.items():
            if not 0 <= weight <= 2:
                raise ValueError("a word's weight is from 0 to 2")
            reader = Reader.__new__(Reader, word)
            if 0 < reader.length <= LONGEST_LISTED and reader.text(0, reader.length) == word:
                (<Listed*>self.table.edit(key_of(0, reader.chars, reader.length))).weight = weight

    cdef inline double of(self, const uint32_t* chars, Py_ssize_t length) noexcept:
        cdef const Listed* listed = <Listed*>find(self.table, key_of(0, chars, length))
        if listed.key:
            return listed.weight
        return ALONE if length == 1 else IN_UNLISTED_PAIR if length == 2 else IN_LONG_WORD


def weighted_terms(batch, WordWeights listed not None):
    cdef Gaps gaps = gaps_of(batch)
    cdef Reader reader = Reader.__new__(Reader, gaps.text_at(0))
    cdef Py_ssize_t i, end, start = 0, length = reader.length
    cdef double weight, lateness, pair_share, share_before = 1
    if length != gaps.first[1] - 1:
        raise ValueError("the text has characters that search ignores")
    cdef Tally tally = Tally.__new__(Tally, length)
    while start < length:
        end = start + 1
        while end < length and not gaps.score[end] > 0:
            end += 1
        weight = listed.of(reader.chars + start, end - start)
        pair_share = min(1.0, weight / IN_LONG_WORD)
        for i in range(start, end):
            lateness = 1 + LATENESS * ((i + 0.5) / length - 0.5)
            if kind_of_char(reader.chars[i]) != HAN:
                tally.weights[2 * i] = lateness * OTHER
            else:
                tally.weights[2 * i] = lateness * weight * (LAST_OF_TWO if i == start + 1 == end - 1 else 1)
            tally.weights[2 * i + 1] = lateness * PAIR * min(pair_share, share_before)
            share_before = pair_share
        start = end
    cdef list found = reader.terms(tally)
    for i in range(len(found)):
        found[i] = found[i], tally.total(i)
    return found

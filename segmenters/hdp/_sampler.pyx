"""Gibbs sampling of word boundaries under the HDP bigram model.

The paper multiplies predictive probabilities as if a hypothesis's bigrams did not affect each other.
Here that product is the proposal, and a Metropolis-Hastings step makes the chain exact.
"""

cimport cython
from libc.math cimport pow
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from segmenters._doors cimport all_within, divides

import numpy as np

include "_franchise.pxi"

cdef enum:
    # More than the entries or tables that the moves at one gap can add.
    HEADROOM = 32

# One way to cut a stretch: the word before it, its one to three words, and the word after it.
cdef struct Hypothesis:
    int size
    int32_t starts[6]
    int32_t words[5]
    int32_t tables[5]
    Bigram* bigrams[5]  # bigrams[i] is (words[i - 1], words[i])


@cython.final
cdef class Sampler:
    """Takes the arrays of a `Candidates`. `cuts` is the first state, and is changed in place."""

    cdef Franchise franchise
    cdef const int32_t[::1] first  # [units + 1] the words that start at unit i are first[i]:first[i + 1]
    cdef const int32_t[::1] candidates  # the number of each such word, shortest first
    cdef const uint8_t[::1] free  # [units + 1] whether the gap before each unit is sampled
    cdef uint8_t[::1] cuts  # [units + 1]
    cdef int32_t[::1] seats  # [units] the table of the word that starts at each unit
    cdef int32_t[:, ::1] word_rows, bigram_rows, table_rows  # the memory behind `franchise`
    cdef int32_t units

    def __init__(self, first, candidates, free, cuts, prior, double alpha0, double alpha1, uint64_t seed):
        self.first, self.candidates, self.free, self.cuts = first, candidates, free, cuts
        self.units = len(first) - 1
        if not (divides(self.first, len(candidates), 1) and all_within(self.candidates, 1, len(prior))):
            raise ValueError("the candidates and their priors do not fit together")
        if not (0 < alpha0 < 1e30 and 0 < alpha1 < 1e30):
            raise ValueError("the concentrations must be above 0")
        self.check_cuts()
        self.seats = np.zeros(self.units, np.int32)
        words = np.zeros((len(prior), 3), np.int32)
        words[:, 0] = np.maximum(alpha0 * prior, 1e-37).astype(np.float32).view(np.int32)
        self.word_rows = words
        self.franchise.words = <Word*>&self.word_rows[0, 0]
        self.franchise.alpha0, self.franchise.alpha1, self.franchise.random_state = alpha0, alpha1, seed
        self.rebuild(np.count_nonzero(cuts))

    def sweep(self, double temperature, int pair_reach):
        """Samples every free gap: alone, then together with one of the `pair_reach` gaps after it."""
        cdef Franchise* f = &self.franchise
        cdef int32_t gap = 1
        if not 0 <= pair_reach < 1 << 16:
            raise ValueError(f"a move cannot reach {pair_reach} gaps ahead")
        while gap < self.units:
            with nogil:
                while gap < self.units and self.has_room():
                    if self.free[gap]:
                        self.resample(gap, gap, temperature)
                        if pair_reach:
                            self.resample(gap, gap + 1 + <int>(uniform(f) * pair_reach), temperature)
                    if self.cuts[gap]:
                        self.reseat(gap)
                    gap += 1
            if not self.has_room():
                self.rebuild(f.occupied_tables)

    def tables(self):
        """[words] how many tables serve each word."""
        return np.array(self.word_rows[:, 1])

    cdef check_cuts(self):
        """Moves look two words to either side, so the first and the last unit must stay words."""
        cdef int32_t gap, last = self.units - 1
        if not (len(self.cuts) == len(self.free) == self.units + 1 > 1 and all_within[uint8_t](self.cuts, 0, 2)):
            raise ValueError("each gap must be either cut or joined")
        for gap in (0, 1, last, last + 1):
            if self.free[gap] or not self.cuts[gap]:
                raise ValueError("the text must start and end with a boundary")
        for gap in range(self.units):
            if self.cuts[gap] and not self.word(gap, self.cut_after(gap)):
                raise ValueError("the cuts make a word that is no candidate")

    cdef inline bint has_room(self) noexcept nogil:
        cdef Franchise* f = &self.franchise
        return max(f.bigrams_used, f.tables_used) + HEADROOM < f.capacity * 0.6

    cdef rebuild(self, int64_t tables):
        """Counts the words into fresh memory. Those that have a table keep their company."""
        cdef Franchise* f = &self.franchise
        cdef int32_t[::1] moved = np.zeros(f.tables_used + 1, np.int32)
        cdef int32_t start, table
        cdef Bigram* bigram
        f.capacity = 5 * (tables + 2 * HEADROOM) // 2
        self.bigram_rows = np.zeros((f.capacity, 4), np.int32)
        self.table_rows = np.zeros((f.capacity, 2), np.int32)
        self.word_rows[:, 1:] = 0
        f.bigrams, f.tables = <Bigram*>&self.bigram_rows[0, 0], <Table*>&self.table_rows[0, 0]
        f.bigrams_used = f.tables_used = f.occupied_tables = 0
        with nogil:
            for start in range(1, self.units):
                if self.cuts[start]:
                    bigram = self.bigram_at(start)
                    table = self.seats[start]
                    if table and not moved[table]:
                        moved[table] = add_table(f, bigram)
                    self.seats[start] = moved[table] if table else choose_table(f, bigram)
                    count(f, bigram, self.seats[start], 1)

    cdef inline int32_t cut_before(self, int32_t gap) noexcept nogil:
        gap -= 1
        while not self.cuts[gap]:
            gap -= 1
        return gap

    cdef inline int32_t cut_after(self, int32_t gap) noexcept nogil:
        gap += 1
        while not self.cuts[gap]:
            gap += 1
        return gap

    cdef inline int32_t word(self, int32_t start, int32_t end) noexcept nogil:
        """0 if the units start .. end - 1 cannot be a word."""
        cdef int32_t at = self.first[start] + end - start - 1
        return self.candidates[at] if at < self.first[start + 1] else 0

    cdef inline Bigram* bigram_at(self, int32_t start) noexcept nogil:
        cdef int32_t before = self.word(self.cut_before(start), start)
        return entry(&self.franchise, before, self.word(start, self.cut_after(start)))

    cdef inline void reseat(self, int32_t start) noexcept nogil:
        cdef Bigram* bigram = self.bigram_at(start)
        count(&self.franchise, bigram, self.seats[start], -1)
        self.seats[start] = choose_table(&self.franchise, bigram)
        count(&self.franchise, bigram, self.seats[start], 1)

    cdef inline bint describe(self, Hypothesis* h, int32_t a, int32_t b, bint flipped) noexcept nogil:
        """Reads the words around gaps a and b. False if one of them cannot be a word."""
        cdef int i, n = 2
        h.starts[1] = self.cut_before(a)
        h.starts[0] = self.cut_before(h.starts[1])
        if self.cuts[a] != flipped:
            h.starts[n] = a
            n += 1
        if b != a and self.cuts[b] != flipped:
            h.starts[n] = b
            n += 1
        h.starts[n] = self.cut_after(b)
        h.starts[n + 1] = self.cut_after(h.starts[n])
        h.size = n + 1
        for i in range(h.size):
            h.words[i] = self.word(h.starts[i], h.starts[i + 1])
            if not h.words[i]:
                return False
        return True

    cdef void resample(self, int32_t a, int32_t b, double temperature) noexcept nogil:
        """Chooses between the present state and the one with gaps a and b (which may be one) flipped.

        Flipping two joined gaps is the three-way split, and flipping two cuts is its reverse.
        """
        cdef Franchise* f = &self.franchise
        cdef Hypothesis old, new
        cdef double old_exact = 1, new_exact = 1, old_proposed = 1, new_proposed = 1, odds
        cdef int32_t i
        if b >= self.units or not self.free[b] or (b > a and self.cut_after(a) < b):
            return
        if not self.describe(&new, a, b, True):
            return
        self.describe(&old, a, b, False)
        for i in range(old.size - 1, 0, -1):
            old.bigrams[i], old.tables[i] = find(f, old.words[i - 1], old.words[i]), self.seats[old.starts[i]]
            count(f, old.bigrams[i], old.tables[i], -1)
            old_exact *= predict(f, old.words[i - 1], old.words[i], old.bigrams[i].customers)
        for i in range(1, old.size):
            old_proposed *= predict(f, old.words[i - 1], old.words[i], old.bigrams[i].customers)
        for i in range(1, new.size):
            new_proposed *= predict(
                f, new.words[i - 1], new.words[i], customers_of(f, new.words[i - 1], new.words[i])
            )
        odds = new_proposed / old_proposed
        if temperature != 1:
            odds = pow(odds, 1 / temperature)
        if uniform(f) * (1 + odds) > 1:
            for i in range(1, new.size):
                new.bigrams[i] = entry(f, new.words[i - 1], new.words[i])
                new_exact *= predict(f, new.words[i - 1], new.words[i], new.bigrams[i].customers)
                new.tables[i] = choose_table(f, new.bigrams[i])
                count(f, new.bigrams[i], new.tables[i], 1)
            if uniform(f) * old_exact / old_proposed < new_exact / new_proposed:
                for i in range(1, new.size):
                    self.seats[new.starts[i]] = new.tables[i]
                self.cuts[a] ^= 1
                self.cuts[b] ^= a != b
                return
            for i in range(1, new.size):
                count(f, new.bigrams[i], new.tables[i], -1)
        for i in range(1, old.size):
            count(f, old.bigrams[i], old.tables[i], 1)

"""Counts the words and short phrases of a text, and picks the weightiest."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.math cimport pow
from libc.stdlib cimport qsort
from libc.string cimport memcpy, memset

import numpy as np

include "_terms.pxi"

cdef enum:
    MOST_WORDS = 3

# What an occurrence counts for, at each side where its noun phrase goes on.
cdef double INSIDE_PHRASE = 0.55
cdef double TWO_CHARACTERS = 0.38
cdef double LONG_PHRASE = 0.6
cdef double ONCE = 0.75
cdef double VERB_FIRST = 0.5
cdef double EARLINESS = 0.4

cdef struct Occurrence:
    Py_ssize_t first, last  # terms
    Py_ssize_t earlier  # the candidate's occurrence before this one, or -1

cdef struct Candidate:
    uint64_t key
    double weight
    Py_ssize_t count
    Py_ssize_t earliest, latest  # occurrences
    bint proven  # a phrase with a verb may be a mere clause, unless it recurs
    bint absorbed


cdef int heavier_first(const void* one, const void* other) noexcept nogil:
    cdef const Candidate* a = <const Candidate*>one
    cdef const Candidate* b = <const Candidate*>other
    if a.weight != b.weight:
        return -1 if a.weight > b.weight else 1
    return (a.earliest > b.earliest) - (a.earliest < b.earliest)


cdef void* allocate(size_t size) except NULL:
    cdef void* block = PyMem_Malloc(size + 1)
    if block == NULL:
        raise MemoryError
    return block


cdef class Text:
    """For one use, by one thread."""

    cdef list pairs
    cdef bint phrases
    cdef Term* terms
    cdef Occurrence* occurrences
    cdef Candidate* candidates
    cdef Py_ssize_t* places  # a hash table of the candidates; -1 is an empty place
    cdef Py_ssize_t count, occurrence_count, candidate_count
    cdef uint64_t mask

    def __cinit__(self, pairs, roles, is_own, stopwords, bint phrases):
        cdef Table stopped = table_of(stopwords)
        self.pairs, self.phrases = list(pairs), phrases
        self.terms = <Term*>allocate(len(self.pairs) * sizeof(Term))
        self.count = read_terms(self.pairs, roles, is_own, &stopped, phrases, self.terms)

    def __dealloc__(self):
        PyMem_Free(self.terms)
        PyMem_Free(self.occurrences)
        PyMem_Free(self.candidates)
        PyMem_Free(self.places)

    def fit_words(self):
        """The keys of the words that may be in a keyword, and their places, with blanks not counted."""
        keys, places = np.empty(self.count, np.uint64), np.empty(self.count, np.uintp)
        cdef uint64_t[::1] key = keys
        cdef size_t[::1] place = places
        cdef Py_ssize_t k, found = 0, shown = 0
        for k in range(self.count):
            if self.terms[k].role != UNFIT:
                key[found], place[found] = key_from(self.terms[k].sum), shown
                found += 1
            shown += self.terms[k].shape != BLANK
        return keys[:found], places[:found]

    cdef inline Py_ssize_t neighbour(self, Py_ssize_t k, int step) noexcept nogil:
        """The term beside term k that can join it, or -1. Only Latin words join across a space."""
        cdef const Term* terms = self.terms
        cdef Py_ssize_t other = k + step
        if not self.phrases or terms[k].role < VERB or not 0 <= other < self.count:
            return -1
        if terms[min(k, other)].role == CODE:
            return -1
        if terms[other].sum == 32 and terms[other].length == 1 and 0 <= other + step < self.count:
            other += step
            if not terms[k].shape == terms[other].shape == FOREIGN:
                return -1
        return other if terms[other].role >= VERB else -1

    cdef inline double wholeness(self, Py_ssize_t k, int step) noexcept nogil:
        cdef Py_ssize_t other = self.neighbour(k, step)
        return INSIDE_PHRASE if other >= 0 and self.terms[other].role != VERB else 1

    cdef inline uint64_t place_of(self, uint64_t key) noexcept nogil:
        cdef uint64_t at = key >> 20 & self.mask
        while self.places[at] >= 0 and self.candidates[self.places[at]].key != key:
            at = at + 1 & self.mask
        return at

    cdef void note(self, const Term* whole, Py_ssize_t first, Py_ssize_t last, double weight,
                   bint proven) noexcept nogil:
        cdef uint64_t key = key_from(whole.sum), at = self.place_of(key)
        if self.places[at] < 0:
            self.places[at] = self.candidate_count
            self.candidates[self.places[at]] = Candidate(key, 0, 0, self.occurrence_count, -1, proven, False)
            self.candidate_count += 1
        cdef Candidate* candidate = &self.candidates[self.places[at]]
        candidate.proven |= proven or candidate.count > 0
        candidate.weight += weight
        candidate.count += 1
        self.occurrences[self.occurrence_count] = Occurrence(first, last, candidate.latest)
        candidate.latest = self.occurrence_count
        self.occurrence_count += 1

    cdef void note_all_from(self, Py_ssize_t first) noexcept nogil:
        cdef const Term* terms = self.terms
        cdef Term whole = terms[first]
        cdef Py_ssize_t last = first, following
        cdef double weight, values = 0, opening = self.wholeness(first, -1)
        cdef bint proven, has_verb = False
        cdef int size
        for size in range(1, MOST_WORDS + 1):
            values += terms[last].value
            weight = values / size
            if self.phrases:
                weight *= terms[last].fitness * opening * self.wholeness(last, 1)
                weight *= TWO_CHARACTERS if whole.length == 2 else 1
                weight *= LONG_PHRASE if size == 3 and whole.length > 5 else 1
                weight *= VERB_FIRST if has_verb else 1
            has_verb |= terms[last].role == VERB
            proven = size == 1 or (terms[last].role >= NOUN and not has_verb)
            # A noun and a verb with no object, as in 图像识别, are mostly a term.
            proven |= (
                size == 2 and terms[first].role == NOUN and terms[last].role == VERB
                and terms[last].length > 1 and (last + 1 == self.count or terms[last + 1].role == UNFIT)
            )
            if whole.length > 1:
                self.note(&whole, first, last, weight, proven)
            following = self.neighbour(last, 1)
            if following < 0:
                break
            while last < following:
                last += 1
                append(&whole, terms + last)

    cdef void absorb_parts(self, Candidate* phrase) noexcept nogil:
        """A recurring phrase takes the place of each part of it that never occurs elsewhere."""
        cdef const Occurrence* shown = self.occurrences + phrase.earliest
        cdef Py_ssize_t first, last, found
        cdef Candidate* part
        cdef Term whole
        for first in range(shown.first, shown.last + 1):
            whole = self.terms[first]
            for last in range(first, shown.last + 1):
                if last > first:
                    append(&whole, self.terms + last)
                found = self.places[self.place_of(key_from(whole.sum))]
                part = self.candidates + max(found, 0)
                if found >= 0 and part != phrase and part.count == phrase.count:
                    phrase.weight, part.absorbed = max(phrase.weight, part.weight), True

    cdef bint take(self, const Candidate* candidate) noexcept nogil:
        """False if it occurs only inside keywords that were taken before, or just once and overlaps one."""
        cdef Py_ssize_t k, at = candidate.latest
        cdef bint fresh = False, overlaps = False
        while at >= 0:
            for k in range(self.occurrences[at].first, self.occurrences[at].last + 1):
                fresh |= not self.terms[k].taken
                overlaps |= self.terms[k].taken
            at = self.occurrences[at].earlier
        if not fresh or (overlaps and candidate.count == 1):
            return False
        at = candidate.latest
        while at >= 0:
            for k in range(self.occurrences[at].first, self.occurrences[at].last + 1):
                self.terms[k].taken = True
            at = self.occurrences[at].earlier
        return True

    def best(self, Py_ssize_t top, values, float unlisted):
        """`values` is a table of the words' values, as the bits of floats."""
        cdef Table table = table_of(values)
        cdef Py_ssize_t k, fit = 0, counted = 0
        cdef uint32_t bits
        cdef Candidate* candidate
        cdef const Occurrence* shown
        if self.places != NULL:
            raise RuntimeError("a Text is ranked once")
        for k in range(self.count):
            if self.terms[k].role != UNFIT:
                bits = find(&table, key_from(self.terms[k].sum))
                self.terms[k].value = unlisted
                if bits:
                    memcpy(&self.terms[k].value, &bits, sizeof(float))
                fit += 1
                counted += self.terms[k].length > 1
        self.mask = 15
        while self.mask < <uint64_t>(fit * (MOST_WORDS + 1)):
            self.mask = 2 * self.mask + 1
        self.places = <Py_ssize_t*>allocate((self.mask + 1) * sizeof(Py_ssize_t))
        self.occurrences = <Occurrence*>allocate(fit * MOST_WORDS * sizeof(Occurrence))
        self.candidates = <Candidate*>allocate(fit * MOST_WORDS * sizeof(Candidate))
        memset(self.places, 255, (self.mask + 1) * sizeof(Py_ssize_t))
        for k in range(self.count):
            if self.terms[k].role != UNFIT and self.terms[k].role != CODE and not self.terms[k].bound:
                self.note_all_from(k)
        for k in range(self.candidate_count):
            candidate = self.candidates + k
            if candidate.count > 1 and self.terms[self.occurrences[candidate.earliest].last].role == NOUN:
                self.absorb_parts(candidate)
        fit = 0
        for k in range(self.candidate_count):
            candidate = self.candidates + k
            if candidate.proven and not candidate.absorbed:
                if self.phrases:
                    candidate.weight *= ONCE if candidate.count == 1 else 1
                    candidate.weight *= pow(1 + self.occurrences[candidate.earliest].first / 10.0, -EARLINESS)
                self.candidates[fit] = candidate[0]
                fit += 1
        qsort(self.candidates, fit, sizeof(Candidate), heavier_first)
        found = []
        for k in range(fit):
            if len(found) >= top:
                break
            if self.take(self.candidates + k):
                shown = self.occurrences + self.candidates[k].earliest
                parts = self.pairs[self.terms[shown.first].first : self.terms[shown.last].end]
                word = "".join([pair[0] for pair in parts])
                found.append((word, self.candidates[k].weight / max(counted, 1)))
        return found


def keys_of(list words):
    """Equal for words that differ only in script, case or width."""
    keys = np.empty(len(words), np.uint64)
    cdef uint64_t[::1] key = keys
    for k, word in enumerate(words):
        if not isinstance(word, str):
            raise TypeError(f"a word must be a str, not {type(word).__name__}")
        key[k] = key_from(term_of(<str>word).sum)
    return keys

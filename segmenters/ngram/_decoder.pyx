"""Viterbi search through the words of a text, and by how much each gap's decision wins."""

cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint32_t
from libc.stdlib cimport free, malloc, realloc

from segmenters._doors cimport check_gaps
from segmenters.ngram._lexicon cimport BOUNDARY, Candidate, Candidates, Matcher, Slots
from segmenters.ngram._trie cimport Nodes, Trie, child, has_children

from segmenters.errors import ModelFileError
from segmenters.ngram._lexicon import unit_symbols

cdef int64_t NEVER = 1LL << 60
cdef float WIDEST_MARGIN = 20, NARROWEST_MARGIN = 0.05

# All paths that reach one gap with the same history, as far as the model can tell histories apart.
cdef struct State:
    int64_t before, after  # the least cost from the text's start, and to its end
    uint32_t history  # an n-gram node that has children, or the root
    uint32_t word_class  # of the last word on the best path
    int32_t start, previous  # that word's offset, and the state before it
    int32_t sibling  # the next state at this gap, or -1

cdef struct Gap:
    int64_t cut, joined  # the least cost of a whole path that cuts here, and of one that does not
    int32_t first_state

cdef struct Lattice:
    Gap* gaps  # [characters + 1]
    State* states  # [capacity]
    int32_t count, capacity


cdef inline int32_t state_at(Lattice* lattice, Py_ssize_t gap, uint32_t history) noexcept nogil:
    cdef int32_t state = lattice.gaps[gap].first_state
    while state >= 0 and lattice.states[state].history != history:
        state = lattice.states[state].sibling
    return state


cdef int32_t add_state(Lattice* lattice, Py_ssize_t gap, uint32_t history) noexcept nogil:
    """The new state, or -1 if there is no memory for it."""
    cdef State* larger
    if lattice.count == lattice.capacity:
        if lattice.capacity >= 1 << 30:
            return -1
        larger = <State*>realloc(lattice.states, (2 * lattice.capacity + 256) * sizeof(State))
        if larger == NULL:
            return -1
        lattice.states, lattice.capacity = larger, 2 * lattice.capacity + 256
    cdef int32_t sibling = lattice.gaps[gap].first_state
    lattice.states[lattice.count] = State(NEVER, NEVER, history, BOUNDARY, 0, -1, sibling)
    lattice.gaps[gap].first_state = lattice.count
    lattice.count += 1
    return lattice.count - 1


@cython.final
cdef class Decoder:
    cdef readonly Matcher matcher
    cdef Trie ngrams
    cdef const uint8_t[::1] costs  # [nodes] of the n-gram's last class after the others
    cdef const uint8_t[::1] backoffs  # [parents]

    def __init__(self, Matcher matcher not None, Trie ngrams not None, costs, backoffs):
        if len(costs) != ngrams.size or len(backoffs) != ngrams.nodes.parents:
            raise ModelFileError("its n-gram arrays differ in length")
        if matcher.class_count >= ngrams.nodes.first[1]:
            raise ModelFileError("its lexicon has classes that its n-grams lack")
        self.matcher, self.ngrams, self.costs, self.backoffs = matcher, ngrams, costs, backoffs

    cdef inline int step(self, const State* state, uint32_t word_class, uint32_t* history) noexcept nogil:
        """The cost of `word_class` after `state`. Sets the history that follows."""
        cdef const Nodes* nodes = &self.ngrams.nodes
        cdef uint32_t unigram = 1 + word_class, last = 1 + state.word_class, bigram, trigram
        history[0] = unigram if has_children(nodes, unigram) else 0
        if state.history == 0:
            return self.costs[unigram]
        bigram = child(nodes, last, word_class)
        cdef int cost = self.costs[bigram] if bigram else self.backoffs[last] + self.costs[unigram]
        if bigram and has_children(nodes, bigram):
            history[0] = bigram
        if state.history == last:
            return cost
        trigram = child(nodes, state.history, word_class) if bigram else 0
        return self.costs[trigram] if trigram else self.backoffs[state.history] + cost

    cdef int32_t forward(self, const Slots* slots, Py_ssize_t length, Lattice* lattice) noexcept nogil:
        """The last state of the best path, or -1 if memory ran out."""
        cdef Candidates found
        cdef Candidate* word
        cdef State* state
        cdef Py_ssize_t at
        cdef int32_t source, target, best = 0
        cdef int64_t cost, least = NEVER
        cdef uint32_t history
        cdef int k
        lattice.count = 0
        for at in range(length + 1):
            lattice.gaps[at] = Gap(NEVER, NEVER, -1)
        if add_state(lattice, 0, 1 + BOUNDARY if has_children(&self.ngrams.nodes, 1 + BOUNDARY) else 0) < 0:
            return -1
        lattice.states[0].before = 0
        for at in range(length):
            source = lattice.gaps[at].first_state
            if source >= 0:
                self.matcher.match(slots, at, &found)
            while source >= 0:
                for k in range(found.count):
                    word, state = &found.words[k], &lattice.states[source]
                    cost = state.before + word.cost + self.step(state, word.word_class, &history)
                    target = state_at(lattice, word.end, history)
                    if target < 0:
                        target = add_state(lattice, word.end, history)
                        if target < 0:
                            return -1
                    state = &lattice.states[target]
                    if cost < state.before:
                        state.before, state.word_class = cost, word.word_class
                        state.start, state.previous = at, source
                source = lattice.states[source].sibling
        source = lattice.gaps[length].first_state
        while source >= 0:
            state = &lattice.states[source]
            state.after = self.step(state, BOUNDARY, &history)
            if state.before + state.after < least:
                least, best = state.before + state.after, source
            source = state.sibling
        return best

    cdef void backward(self, const Slots* slots, Py_ssize_t length, Lattice* lattice) noexcept nogil:
        """Matches the words again: keeping every arc would take many times the memory."""
        cdef Candidates found
        cdef Candidate* word
        cdef State* state
        cdef Py_ssize_t at, inside
        cdef int32_t source
        cdef int64_t after, through
        cdef uint32_t history
        cdef int k
        for at in range(length - 1, -1, -1):
            if lattice.gaps[at].first_state < 0:
                continue
            self.matcher.match(slots, at, &found)
            for k in range(found.count):
                word, source, through = &found.words[k], lattice.gaps[at].first_state, NEVER
                while source >= 0:
                    state = &lattice.states[source]
                    after = word.cost + self.step(state, word.word_class, &history)
                    after += lattice.states[state_at(lattice, word.end, history)].after
                    state.after = min(state.after, after)
                    through = min(through, state.before + after)
                    source = state.sibling
                lattice.gaps[word.end].cut = min(lattice.gaps[word.end].cut, through)
                for inside in range(at + 1, word.end):
                    lattice.gaps[inside].joined = min(lattice.gaps[inside].joined, through)

    cdef bint decode(self, const Slots* slots, Py_ssize_t length, Lattice* lattice, float* scores,
                     uint32_t* classes) noexcept nogil:
        cdef int32_t state = self.forward(slots, length, lattice)
        cdef Py_ssize_t at
        cdef float margin
        if state < 0:
            return False
        self.backward(slots, length, lattice)
        for at in range(length):
            margin = <float>(lattice.gaps[at].cut - lattice.gaps[at].joined) / 10
            scores[at] = -min(max(margin, -margin, NARROWEST_MARGIN), WIDEST_MARGIN)
        scores[0], scores[length] = -WIDEST_MARGIN, WIDEST_MARGIN
        while state > 0:
            at = lattice.states[state].start
            scores[at] = -scores[at]
            if classes != NULL:
                classes[at] = lattice.states[state].word_class
            state = lattice.states[state].previous
        return True

    def score(self, gaps, uint32_t[::1] classes=None):
        """Writes `gaps.scores`, and to `classes` [slots] the class of the word that starts at each slot."""
        if not check_gaps(gaps):
            return
        cdef const int64_t[::1] starts = gaps.starts
        cdef const uint32_t[::1] chars = gaps.chars
        cdef const int8_t[::1] rules = gaps.rules
        cdef const uint8_t[::1] symbols = unit_symbols(gaps)
        cdef float[::1] scores = gaps.scores
        cdef Py_ssize_t text, at, longest = 1
        cdef Slots slots
        if classes is not None and classes.shape[0] != scores.shape[0]:
            raise ValueError("classes must have one entry for each slot")
        cdef uint32_t* path = NULL if classes is None else &classes[0]
        for text in range(starts.shape[0] - 1):
            longest = max(longest, starts[text + 1] - starts[text])
        cdef Lattice lattice = Lattice(<Gap*>malloc(longest * sizeof(Gap)), NULL, 0, 0)
        cdef bint fits = lattice.gaps != NULL and longest < 1 << 30
        with nogil:
            for text in range(starts.shape[0] - 1):
                at = starts[text]
                slots = Slots(&chars[at], &rules[at], &symbols[at])
                fits = fits and self.decode(
                    &slots, starts[text + 1] - at - 1, &lattice, &scores[at], path + at if path else NULL
                )
        free(lattice.gaps)
        free(lattice.states)
        if not fits:
            raise MemoryError

"""Logistic regression over each word's candidate tags, by AdaGrad."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.math cimport expf, fabsf, sqrtf
from libc.stdint cimport int64_t

import numpy as np

include "_features.pxi"

# Smaller errors are not learned from, which leaves most weights at zero and collisions rare.
cdef float NEGLIGIBLE = 0.02

cdef struct Weight:
    float value, squares


cdef class Trainer:
    cdef Lexicon lexicon
    cdef object kept
    cdef float[:, ::1] state
    cdef Word* words
    cdef Py_ssize_t longest, tag_count, profile_count
    cdef float rate, sure
    cdef uint64_t chance, dropout

    def __init__(self, lexicon, Py_ssize_t longest, float rate, double dropout, float sure):
        self.lexicon, self.kept, self.sure = lexicon_of(lexicon), lexicon, sure
        self.tag_count, self.profile_count = len(lexicon.tags), len(lexicon.profiles)
        self.state = np.zeros((lexicon.places + MOST_TAGS, 2), np.float32)
        self.longest, self.rate, self.chance, self.dropout = longest, rate, 1, int(dropout * 2.0**32)
        self.words = <Word*>PyMem_Malloc((longest + 2 * MARGIN) * sizeof(Word))
        if self.words == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.words)

    def weights(self):
        return np.asarray(self.state)[:, 0]

    def learn(self, const uint32_t[::1] chars, const size_t[::1] starts, const uint64_t[::1] keys,
              const uint32_t[:, ::1] tokens, const int64_t[:, ::1] sentences):
        """A token is (word, entry, tag), and a sentence is a range of tokens."""
        cdef Py_ssize_t s, i, first, count, word
        cdef Word* words = self.words + MARGIN
        if tokens.shape[1] != 3 or sentences.shape[1] != 2 or starts.shape[0] != keys.shape[0] + 1:
            raise ValueError("the arrays have the wrong shapes")
        for s in range(sentences.shape[0]):
            first, count = sentences[s, 0], sentences[s, 1] - sentences[s, 0]
            if not (0 <= count <= self.longest and 0 <= first <= tokens.shape[0] - count):
                raise ValueError("a sentence lies outside the tokens")
            for i in range(count):
                word = tokens[first + i, 0]
                if (word >= keys.shape[0] or not starts[word] < starts[word + 1] <= <size_t>chars.shape[0]
                        or tokens[first + i, 1] >> LABEL_BITS >= self.profile_count
                        or tokens[first + i, 2] >= self.tag_count):
                    raise ValueError("a token lies outside the lexicon")
                words[i].chars, words[i].length = &chars[starts[word]], starts[word + 1] - starts[word]
                words[i].identity = <uint32_t>keys[word]
                settle_profile(&self.lexicon, words + i, tokens[first + i, 1])
            for i in range(MARGIN):
                mark_edge(words - 1 - i)
                mark_edge(words + count + i)
            with nogil:
                for i in range(count):
                    if words[i].open:
                        self.step(words + i, False, tokens[first + i, 2])
                for i in range(count):
                    if words[i].open:
                        self.step(words + i, True, tokens[first + i, 2])

    cdef void step(self, Word* word, bint closely, uint32_t right) noexcept nogil:
        """Leaves the model's own choice as the tag, so that the neighbours learn from real mistakes."""
        cdef const Profile* profile = &self.lexicon.profiles[word.profile]
        cdef const uint16_t* tags = self.lexicon.candidates + profile.first
        cdef Weight* weights = <Weight*>&self.state[0, 0]
        cdef Weight* weight
        cdef uint32_t places[MOST_FEATURES]
        cdef float scores[MOST_TAGS]
        cdef float total = 0, error, top
        cdef int f, k, best = 0, count = 0
        cdef bint reachable = False
        for f in range(features(&self.lexicon, word, closely, places)):
            self.chance = self.chance * 6364136223846793005ULL + 1442695040888963407ULL
            places[count] = places[f]
            count += self.chance >> 32 >= self.dropout
        for k in range(profile.count):
            scores[k] = 0
            for f in range(count):
                scores[k] += weights[places[f] + tags[k]].value
            best = k if scores[k] > scores[best] else best
            reachable |= tags[k] == right
        word.tag, top = tags[best], scores[best]
        word.open = False
        for k in range(profile.count):
            word.open |= k != best and top - scores[k] < self.sure
        if not reachable:
            return
        for k in range(profile.count):
            scores[k] = expf(scores[k] - top)
            total += scores[k]
        for k in range(profile.count):
            error = (tags[k] == right) - scores[k] / total
            if fabsf(error) > NEGLIGIBLE:
                for f in range(count):
                    weight = &weights[places[f] + tags[k]]
                    weight.squares += error * error
                    weight.value += self.rate * error / sqrtf(weight.squares + 1)

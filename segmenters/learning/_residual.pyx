"""Applies each bigram's mixture to a batch."""

from libc.stdint cimport int8_t, uint64_t
from libc.stdlib cimport abs

from segmenters.learning._adpmm cimport Mixture, Samples, classify, judge
from segmenters.learning._batch cimport ADPMM, Slots, slots_of
from segmenters.learning._table cimport Table, find, key_of
from segmenters.text._rules cimport ATOM_CUT

ROW_BYTES = (sizeof(Samples), sizeof(Mixture))


cdef class Residual:
    cdef Table samples, mixtures

    def __init__(self, samples, mixtures):
        self.samples, self.mixtures = samples, mixtures

    def apply(self, gaps):
        cdef Slots s = slots_of(gaps)
        cdef Py_ssize_t i
        cdef bint cut
        for i in range(1, s.length):
            if abs(s.rules[i]) < ATOM_CUT:
                cut = classify(<Mixture*>find(self.mixtures, key_of(0, s.chars + i - 1, 2)), s.scores[i])
                if cut != (s.scores[i] > 0):
                    s.scores[i] = 1 if cut else -1
                    s.stages[i] = ADPMM

    def learn(self, gaps, const int8_t[::1] judgments):
        cdef Slots s = slots_of(gaps)
        cdef Py_ssize_t i
        for i in range(1, s.length):
            if judgments[i] and abs(s.rules[i]) < ATOM_CUT:
                judge(self.samples, self.mixtures, key_of(0, s.chars + i - 1, 2), s.scores[i], judgments[i] > 0)

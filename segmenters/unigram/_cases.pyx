"""Finds the most similar case of an ambiguous string."""

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t

from segmenters._doors cimport all_within, check_gaps, divides
from segmenters.text._gaps cimport gaps_of
from segmenters.text._rules cimport END

import numpy as np

from segmenters.errors import ModelFileError
from segmenters.ngram._spans import check_spans

# How alike the best cases of one reading are to the text, and how many there are.
cdef struct Likeness:
    int similarity
    int64_t cases

cdef struct Batch:
    const uint32_t* chars
    const uint8_t* kinds


cdef class CaseBase:
    """Strings, numbered from 1, have readings (ways to cut them), and readings have cases."""

    cdef const uint32_t[::1] first_reading  # [strings + 1]
    cdef const uint32_t[::1] masks  # [readings]
    cdef const uint32_t[::1] first_case  # [readings + 1]
    cdef const uint16_t[::1] counts  # [cases] how often each was seen
    cdef const uint32_t[::1] bounds  # [2 * cases + 1] each case's left context, then its right
    cdef const uint16_t[::1] contexts  # the low 16 bits of each character, from the nearest outwards

    def __init__(self, Py_ssize_t strings, const uint32_t[::1] first_reading not None, masks,
                 const uint32_t[::1] first_case not None, counts, const uint32_t[::1] bounds not None, contexts):
        if not (
            len(first_reading) == strings + 1
            and len(first_case) == len(masks) + 1
            and len(bounds) == 2 * len(counts) + 1
            and divides(first_reading, len(masks), 0)
            and divides(first_case, len(counts), 0)
            and divides(bounds, len(contexts), 0)
        ):
            raise ModelFileError("the arrays of its cases do not fit together")
        self.first_reading, self.masks, self.first_case = first_reading, masks, first_case
        self.counts, self.bounds, self.contexts = counts, bounds, contexts

    cdef inline int shared(self, Py_ssize_t side, Batch* batch, Py_ssize_t at, int step) noexcept nogil:
        """How many characters of a context the text repeats, reading from the slot `at`."""
        cdef uint32_t k = self.bounds[side]
        while k < self.bounds[side + 1] and at >= 0 and self.contexts[k] == <uint16_t>batch.chars[at]:
            if batch.kinds[at] == END:
                break
            k += 1
            at += step
        return k - self.bounds[side]

    cdef Likeness compare(self, uint32_t reading, Batch* batch, Py_ssize_t start,
                          Py_ssize_t end) noexcept nogil:
        cdef Likeness best = Likeness(0, 0)
        cdef Py_ssize_t case
        cdef int similarity
        for case in range(self.first_case[reading], self.first_case[reading + 1]):
            similarity = self.shared(2 * case, batch, start - 1, -1)
            similarity += self.shared(2 * case + 1, batch, end, 1)
            if similarity > best.similarity:
                best = Likeness(similarity, 0)
            if similarity == best.similarity:
                best.cases += self.counts[case]
        return best

    def decide(self, gaps, const int64_t[:, ::1] spans not None, const uint32_t[::1] strings not None):
        """For each span, the mask of its most similar case and a strength that grows with the similarity.

        Among equally similar cases the reading that most of them have wins.
        """
        check_spans(spans, check_gaps(gaps))
        if len(strings) != len(spans) or not all_within(strings, 1, self.first_reading.shape[0]):
            raise ValueError("each span needs the number of one of the strings")
        cdef Batch batch = Batch(gaps_of(gaps).char_, gaps_of(gaps).kind)
        results = np.zeros(spans.shape[0], np.uint32), np.zeros(spans.shape[0], np.float32)
        cdef uint32_t[::1] masks = results[0]
        cdef float[::1] strengths = results[1]
        cdef Py_ssize_t k
        cdef uint32_t reading
        cdef Likeness best, this
        with nogil:
            for k in range(spans.shape[0]):
                best = Likeness(-1, 0)
                for reading in range(self.first_reading[strings[k] - 1], self.first_reading[strings[k]]):
                    this = self.compare(reading, &batch, spans[k, 0], spans[k, 1])
                    if this.similarity > best.similarity or (
                        this.similarity == best.similarity and this.cases > best.cases
                    ):
                        best, masks[k] = this, self.masks[reading]
                strengths[k] = best.similarity + <float>best.cases / (best.cases + 1)
        return results

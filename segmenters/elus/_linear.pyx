"""Sparse linear classifiers: maximum entropy and support vector machines, trained by AdaGrad.

A template names up to four columns of a row; a feature is a 40-bit hash of a template and their values.
"""

from libc.math cimport expf, fabsf, sqrtf
from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t, uint32_t, uint64_t

from segmenters._doors cimport all_within

import numpy as np

from segmenters.errors import ModelFileError

cdef extern from *:
    void prefetch "__builtin_prefetch" (const void* address) noexcept nogil

cdef enum:
    WIDTH = 4
    UNUSED = 255
    MOST_CLASSES = 32
    MOST_TEMPLATES = 128
    SCALE = 1024

TEMPLATE_WIDTH, UNUSED_COLUMN, WEIGHT_SCALE = WIDTH, UNUSED, SCALE


cdef inline uint64_t feature_key(const uint32_t* row, const uint8_t* columns) noexcept nogil:
    cdef uint64_t state = 0
    cdef int k
    for k in range(WIDTH):
        if columns[k] == UNUSED:
            break
        state = (state ^ (<uint64_t>(columns[k] + 1) << 32 | row[columns[k]])) * 0x9E3779B97F4A7C15ULL
        state ^= state >> 29
    return state * 0xBF58476D1CE4E5B9ULL >> 24


cdef bint names_columns(templates, Py_ssize_t columns):
    return columns > 0 and np.all((templates < columns) | (templates == UNUSED))


def feature_keys(const uint32_t[:, ::1] rows not None, const uint8_t[::1] template not None):
    """[rows] the feature that one template gives each row."""
    if len(template) != WIDTH or not names_columns(np.asarray(template), rows.shape[1]):
        raise ValueError(f"a template names {WIDTH} columns of the rows, or fewer")
    result = np.empty(rows.shape[0], np.uint64)
    cdef uint64_t[::1] keys = result
    cdef Py_ssize_t k
    with nogil:
        for k in range(rows.shape[0]):
            keys[k] = feature_key(&rows[k, 0], &template[0])
    return result


cdef class Linear:
    cdef const uint8_t[:, ::1] templates  # [templates, WIDTH]
    cdef const uint64_t[::1] weights  # ascending: feature << 24 | class << 16 | weight * SCALE as an int16
    cdef const uint32_t[::1] buckets  # [2 ** bits + 1] where the weights with the same top bits start
    cdef int bits, classes, columns

    def __init__(self, templates, weights, int classes, int columns):
        if templates.shape[1:] != (WIDTH,) or classes < 1:
            raise ValueError(f"a classifier has templates of {WIDTH} columns, and at least one class")
        if not names_columns(templates, columns) or len(templates) > MOST_TEMPLATES:
            raise ModelFileError("it has features that this release does not know; upgrade Qiefen")
        self.templates, self.weights, self.classes, self.columns = templates, weights, classes, columns
        self.bits = max(len(weights).bit_length(), 1)
        cdef uint32_t[::1] buckets = np.zeros((1 << self.bits) + 1, np.uint32)
        cdef Py_ssize_t k
        for k in range(self.weights.shape[0]):
            if self.weights[k] >> 16 & 255 >= <uint64_t>classes:
                raise ModelFileError("it has a weight for a class that does not exist")
            buckets[(self.weights[k] >> (64 - self.bits)) + 1] += 1
        for k in range(1 << self.bits):
            buckets[k + 1] += buckets[k]
        self.buckets = buckets

    cdef inline void add_row(self, const uint32_t* row, float* scores) noexcept nogil:
        cdef uint64_t keys[MOST_TEMPLATES]
        cdef uint32_t starts[MOST_TEMPLATES]
        cdef uint32_t ends[MOST_TEMPLATES]
        cdef uint64_t weight
        cdef Py_ssize_t t, k
        # Three loops, so that the cache misses of each overlap.
        for t in range(self.templates.shape[0]):
            keys[t] = feature_key(row, &self.templates[t, 0])
            prefetch(&self.buckets[keys[t] >> (40 - self.bits)])
        for t in range(self.templates.shape[0]):
            k = keys[t] >> (40 - self.bits)
            starts[t], ends[t] = self.buckets[k], self.buckets[k + 1]
            if starts[t] < ends[t]:
                prefetch(&self.weights[starts[t]])
        for t in range(self.templates.shape[0]):
            for k in range(starts[t], ends[t]):
                weight = self.weights[k]
                scores[weight >> 16 & 255] += <float>(<int16_t>weight * (weight >> 24 == keys[t])) / SCALE

    def scores(self, const uint32_t[:, ::1] rows not None):
        """[rows, classes] log-probabilities, but for a constant in each row."""
        if rows.shape[1] != self.columns:
            raise ValueError(f"a row must have {self.columns} columns")
        result = np.zeros((rows.shape[0], self.classes), np.float32)
        cdef float[:, ::1] scores = result
        cdef Py_ssize_t k
        with nogil:
            for k in range(rows.shape[0]):
                self.add_row(&rows[k, 0], &scores[k, 0])
        return result


cdef inline void entropy_gradient(float* scores, int classes, int label) noexcept nogil:
    cdef float highest = scores[0], total = 0
    cdef int c
    for c in range(classes):
        highest = max(highest, scores[c])
    for c in range(classes):
        scores[c] = expf(scores[c] - highest)
        total += scores[c]
    for c in range(classes):
        scores[c] = scores[c] / total - (c == label)


cdef inline void hinge_gradient(float* scores, int classes, int label) noexcept nogil:
    cdef int c, rival = label == 0
    for c in range(classes):
        if c != label and scores[c] > scores[rival]:
            rival = c
    cdef bint violated = scores[label] < scores[rival] + 1
    for c in range(classes):
        scores[c] = violated * ((c == rival) - (c == label))


def descend(const int32_t[:, ::1] features not None, const uint8_t[::1] labels not None,
            const int64_t[::1] order not None, float[:, ::1] weights not None, float[:, ::1] squares not None,
            float rate, bint hinge):
    """One pass over the rows in `order`.

    features [rows, templates] indexes weights and squares, both [features, classes]; -1 is no feature.
    """
    cdef int c, classes = weights.shape[1]
    cdef float gradient[MOST_CLASSES]
    cdef Py_ssize_t k, t, row, feature
    if not 2 <= weights.shape[1] <= MOST_CLASSES:
        raise ValueError(f"there must be from 2 to {MOST_CLASSES} classes")
    if len(squares) != len(weights) or squares.shape[1] != classes or len(labels) != len(features):
        raise ValueError("each weight needs a square, and each row a label")
    if not (all_within(order, 0, len(labels)) and all_within(labels, 0, classes)):
        raise ValueError("a row or a class does not exist")
    if np.max(features, initial=-1) >= len(weights):
        raise ValueError("a feature has no weights")
    with nogil:
        for k in range(order.shape[0]):
            row = order[k]
            for c in range(classes):
                gradient[c] = 0
            for t in range(features.shape[1]):
                feature = features[row, t]
                if feature >= 0:
                    for c in range(classes):
                        gradient[c] += weights[feature, c]
            if hinge:
                hinge_gradient(gradient, classes, labels[row])
            else:
                entropy_gradient(gradient, classes, labels[row])
            for c in range(classes):
                if fabsf(gradient[c]) < 0.002:  # most classes of most rows
                    continue
                for t in range(features.shape[1]):
                    feature = features[row, t]
                    if feature >= 0:
                        squares[feature, c] += gradient[c] * gradient[c]
                        weights[feature, c] -= rate * gradient[c] / sqrtf(1 + squares[feature, c])

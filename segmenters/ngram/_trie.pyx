"""A read-only trie in two arrays."""

import numpy as np

from segmenters.errors import ModelFileError


cdef class Trie:
    def __init__(self, labels, first):
        if len(first) < 2 or len(first) > len(labels) + 1 or first[0] != 1 or first[len(first) - 1] != len(labels):
            raise ModelFileError("one of its tries has the wrong size")
        if np.any(first[1:] < first[: len(first) - 1]):
            raise ModelFileError("one of its tries is out of order")
        self.labels, self.first, self.size = labels, first, len(labels)
        self.nodes = Nodes(&self.labels[0], &self.first[0], len(first) - 1)

    def find(self, str spelling):
        """The node that `spelling` leads to, or 0."""
        cdef uint32_t node = 0
        cdef Py_UCS4 symbol
        for symbol in spelling:
            node = child(&self.nodes, node, symbol)
            if node == 0:
                break
        return node

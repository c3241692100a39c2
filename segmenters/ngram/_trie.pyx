"""A read-only trie in two arrays."""

import numpy as np

from segmenters.errors import ModelFileError


cdef class Trie:
    def __init__(self, labels, first):
        parents = len(first) - 1
        if not 0 < parents <= len(labels) or first[0] != 1 or first[parents] != len(labels):
            raise ModelFileError("one of its tries has the wrong size")
        if np.any(first[1:] < first[:parents]):
            raise ModelFileError("one of its tries is out of order")
        self.labels, self.first, self.size = labels, first, len(labels)
        self.nodes = Nodes(&self.labels[0], &self.first[0], parents)

    def find(self, str spelling):
        """The node that `spelling` leads to, or 0."""
        cdef uint32_t node = 0
        cdef Py_UCS4 symbol
        for symbol in spelling:
            node = child(&self.nodes, node, symbol)
            if node == 0:
                break
        return node

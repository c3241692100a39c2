from libc.stdint cimport uint32_t

# Nodes are numbered level by level from the root, 0, so the children of a node are neighbours.
cdef struct Nodes:
    const uint32_t* labels  # [nodes] the symbol that leads to the node, ascending among siblings
    const uint32_t* first  # [parents + 1] node n has the children first[n] .. first[n + 1] - 1
    uint32_t parents  # no node from this one on has children


cdef class Trie:
    cdef const uint32_t[::1] labels, first
    cdef Nodes nodes
    cdef readonly Py_ssize_t size


cdef inline bint has_children(const Nodes* nodes, uint32_t node) noexcept nogil:
    return node < nodes.parents and nodes.first[node] < nodes.first[node + 1]


cdef inline uint32_t child(const Nodes* nodes, uint32_t node, uint32_t label) noexcept nogil:
    """The child of `node` along `label`, or 0."""
    if not has_children(nodes, node):
        return 0
    cdef uint32_t low = nodes.first[node], count = nodes.first[node + 1] - low, half
    while count > 1:
        half = count >> 1
        low += half if nodes.labels[low + half] <= label else 0
        count -= half
    return low if nodes.labels[low] == label else 0

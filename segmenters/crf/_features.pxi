# The features of the CRF, included by the decoder and the trainer alike. Each defines a `Sink`, and
#   emit_all(sink, anchor, rows)   the ALWAYS rows that every anchor has; called first
#   emit(sink, anchor, row)        one more row
#
# A row holds weights [4 characters][4 tags]. Anchored at a, it scores the characters a - 1 .. a + 2, so
# one look-up of an n-gram serves all its window positions. Row 0 is all zeros: it stands for "unknown".

cdef enum:
    MARGIN = 4  # boundary ids on each side of a text
    TYPES = 7
    CLASSES = 128
    GROUPS = 24
    REPEAT_ROWS = 1
    TYPE_ROWS = REPEAT_ROWS + 32
    CLASS_ROWS = TYPE_ROWS + TYPES * TYPES * TYPES * TYPES * TYPES
    GROUP_ROWS = CLASS_ROWS + CLASSES * CLASSES
    CHARACTER_ROWS = GROUP_ROWS + GROUPS * GROUPS * GROUPS

# A node of the double-array trie is one cell: row << 40 | base << 16 | label. Its child for the id c
# is cells[base + c] if that cell's label is c. A leaf has base 0, which is no node's base.
cdef struct Character:
    uint32_t base  # of the words and bigrams that start with it
    uint32_t skip_base  # of the pairs C-1 C1 that start with it
    uint8_t type, class_, group, unused

cdef struct Tables:
    const uint16_t* ids  # [last_code + 1] by folded code point
    uint32_t last_code
    const Character* characters  # [ids]
    const uint64_t* cells

cdef struct Walk:  # a trie search in progress
    uint32_t start, base


cdef inline uint64_t child(const uint64_t* cells, uint32_t base, uint16_t id_) noexcept nogil:
    cdef uint64_t cell = cells[base + id_]
    return cell & -<uint64_t>(<uint16_t>cell == id_)


cdef inline uint32_t base_of(uint64_t cell) noexcept nogil:
    return (cell >> 16) & 0xFFFFFF


cdef inline uint32_t row_of(uint64_t cell) noexcept nogil:
    return cell >> 40


cdef inline size_t feature_scratch(Py_ssize_t length) noexcept nogil:
    return (length + 1) * (2 * sizeof(Walk) + 2 * sizeof(uint64_t)) + (length + 2 * MARGIN) * sizeof(uint16_t)


cdef inline void find_features(
    const Tables* tables, const uint32_t* chars, Py_ssize_t length, void* scratch, Sink* sink
) noexcept nogil:
    """Anchors run from -1 to length - 1. Look-ups come in passes free of branches, so their misses overlap."""
    cdef uint64_t* pairs = <uint64_t*>scratch + 1
    cdef uint64_t* skips = pairs + length + 1
    cdef Walk* walks = <Walk*>(skips + length)
    cdef Walk* found = walks + length + 1
    cdef uint16_t* ids = <uint16_t*>(found + length + 1) + MARGIN
    cdef const uint64_t* cells = tables.cells
    cdef const Character* characters = tables.characters
    cdef const Character* first
    cdef const Character* second
    cdef const Character* third
    cdef Py_ssize_t a, k, walking = 0, still_walking, words, size
    cdef uint32_t rows[ALWAYS]
    cdef uint32_t types = 0, repeats
    cdef uint64_t cell
    cdef Walk walk

    for a in range(MARGIN):
        ids[-1 - a] = ids[length + a] = 0
    for a in range(length):
        ids[a] = tables.ids[min(chars[a], tables.last_code)]
    for a in range(-1, length):
        pairs[a] = child(cells, characters[ids[a]].base, ids[a + 1])
        skips[a] = child(cells, characters[ids[a]].skip_base, ids[a + 2])
    types = characters[ids[0]].type
    for a in range(-1, length):
        first, second, third = &characters[ids[a]], &characters[ids[a + 1]], &characters[ids[a + 2]]
        types = types % (TYPES * TYPES * TYPES * TYPES) * TYPES + third.type
        repeats = (
            (ids[a - 1] == ids[a]) | (ids[a] == ids[a + 1]) << 1 | (ids[a + 1] == ids[a + 2]) << 2
            | (ids[a - 1] == ids[a + 1]) << 3 | (ids[a] == ids[a + 2]) << 4
        )
        rows[0] = CHARACTER_ROWS + 2 * ids[a]
        rows[1] = CHARACTER_ROWS + 2 * ids[a + 1] + 1
        rows[2] = row_of(pairs[a])
        rows[3] = row_of(skips[a])
        rows[4] = TYPE_ROWS + types
        rows[5] = REPEAT_ROWS + repeats
        rows[6] = CLASS_ROWS + first.class_ * CLASSES + second.class_
        rows[7] = GROUP_ROWS + (first.group * GROUPS + second.group) * GROUPS + third.group
        emit_all(sink, a, rows)
        walks[walking] = Walk(a, base_of(pairs[a]))
        walking += (base_of(pairs[a]) != 0) & (a >= 0)

    # A word of three characters or more has two rows, for its two ends.
    size = 2
    while walking:
        still_walking = words = 0
        for k in range(walking):
            walk = walks[k]
            cell = child(cells, walk.base, ids[walk.start + size])
            walks[still_walking] = Walk(walk.start, base_of(cell))
            still_walking += (base_of(cell) != 0) & (walk.start + size < length)
            found[words] = Walk(walk.start, row_of(cell))
            words += (row_of(cell) != 0) & (walk.start + size < length)
        size += 1
        for k in range(words):
            emit(sink, found[k].start, found[k].base)
            emit(sink, found[k].start + size - 2, found[k].base + 1)
        walking = still_walking


cdef class FeatureTables:
    """Keeps the arrays behind `tables` alive. `layout.Layout` has checked that they are in bounds."""

    cdef Tables tables
    cdef object layout

    def __init__(self, layout):
        cdef const uint16_t[::1] ids = layout.ids
        cdef const uint32_t[:, ::1] characters = layout.characters
        cdef const uint64_t[::1] cells = layout.cells
        self.layout = layout
        self.tables = Tables(&ids[0], ids.shape[0] - 1, <const Character*>&characters[0, 0], &cells[0])

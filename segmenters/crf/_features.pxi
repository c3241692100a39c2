# The features of the CRF, included by the decoder and the trainer alike. Each defines a `Sink`, and
#   foresee(sink, row)             a hint that this row will come
#   emit(sink, anchor, row)        the row of one end of a long word; these come first
#   emit_all(sink, anchor, rows)   the ALWAYS rows that every anchor has, for the anchors in order
#
# A row holds weights [4 characters][4 tags]. Anchored at a, it scores the characters a - 1 .. a + 2, so
# one look-up of an n-gram serves all its window positions. Row 0 is all zeros: it stands for "unknown".
#
# A word has a grade from 1 to 3 for how sure it is. A gap's bond is the best grade of a word across it.

cdef extern from *:
    void __builtin_prefetch(const void* address) nogil

cdef enum:
    MARGIN = 4  # boundary ids on each side of a text
    LAG = 8  # anchors between asking for a row and adding it
    TYPES = 8
    GROUPS = 24
    ROWS_A_CHARACTER = 5  # alone, and by which of its two gaps have a bond
    REPEAT_ROWS = 1
    TYPE_ROWS = REPEAT_ROWS + (1 << 5)
    BOND_ROWS = TYPE_ROWS + (1 << 15)
    GROUP_ROWS = BOND_ROWS + (1 << 10)
    CHARACTER_ROWS = GROUP_ROWS + 4 * GROUPS * GROUPS

# A node of the double-array trie is one cell: row << 41 | base << 18 | grade << 16 | label. Its child for
# the id c is cells[base + c] if that cell's label is c. A leaf has base 0, which is no node's base.
cdef struct Character:
    uint32_t base  # of the words and bigrams that start with it
    uint32_t skip_base  # of the pairs C-1 C1 that start with it
    uint8_t type, group, class_, unused

cdef struct Tables:
    const uint16_t* ids  # [last_code + 1] by folded code point
    uint32_t last_code
    const Character* characters  # [ids]
    const uint64_t* cells

cdef struct Walk:  # a trie search in progress
    uint32_t start, base

cdef struct Word:
    uint32_t start, row, grade

cdef struct Position:  # one for each character, and MARGIN more on each side
    uint32_t pair_row, skip_row
    uint16_t id
    uint8_t bond  # of the gap after it


cdef inline uint64_t child(const uint64_t* cells, uint32_t base, uint16_t id_) noexcept nogil:
    cdef uint64_t cell = cells[base + id_]
    return cell & -<uint64_t>(<uint16_t>cell == id_)


cdef inline uint32_t grade_of(uint64_t cell) noexcept nogil:
    return (cell >> 16) & 3


cdef inline uint32_t base_of(uint64_t cell) noexcept nogil:
    return (cell >> 18) & 0x7FFFFF


cdef inline uint32_t row_of(uint64_t cell) noexcept nogil:
    return cell >> 41


cdef inline size_t feature_scratch(Py_ssize_t length) noexcept nogil:
    return (length + 2 * MARGIN) * (sizeof(Position) + sizeof(Walk) + sizeof(Word))


cdef inline Py_ssize_t find_pairs(
    const Tables* tables, Position* at, Py_ssize_t length, Walk* walks, Sink* sink
) noexcept nogil:
    """Returns how many pairs begin a longer word. Cache misses are the cost here, so all is fetched ahead."""
    cdef const uint64_t* cells = tables.cells
    cdef const Character* characters = tables.characters
    cdef Py_ssize_t a, walking = 0
    cdef uint64_t pair
    for a in range(length):
        __builtin_prefetch(&cells[characters[at[a].id].base + at[a + 1].id])
        __builtin_prefetch(&cells[characters[at[a].id].skip_base + at[a + 2].id])
    for a in range(-1, length):
        pair = child(cells, characters[at[a].id].base, at[a + 1].id)
        at[a].skip_row = row_of(child(cells, characters[at[a].id].skip_base, at[a + 2].id))
        at[a].pair_row, at[a].bond = row_of(pair), grade_of(pair)
        __builtin_prefetch(&cells[base_of(pair) + at[a + 2].id])
        walks[walking] = Walk(a, base_of(pair))
        walking += (base_of(pair) != 0) & (a >= 0)
    return walking


cdef inline void find_long_words(
    const uint64_t* cells, Position* at, Py_ssize_t length, Walk* walks, Py_ssize_t walking, Sink* sink
) noexcept nogil:
    """All walks advance together. A word of three characters or more has two rows, for its two ends."""
    cdef Word* words = <Word*>(walks + length + 1)
    cdef Py_ssize_t i, k, still_walking, found, size = 2
    cdef uint64_t cell
    cdef Walk walk
    cdef Word word
    while walking:
        still_walking = found = 0
        for k in range(walking):
            walk = walks[k]
            cell = child(cells, walk.base, at[walk.start + size].id) & -<uint64_t>(walk.start + size < length)
            walks[still_walking] = Walk(walk.start, base_of(cell))
            still_walking += base_of(cell) != 0
            words[found] = Word(walk.start, row_of(cell), grade_of(cell))
            found += row_of(cell) != 0
            foresee(sink, row_of(cell))
            __builtin_prefetch(&cells[base_of(cell) + at[walk.start + size + 1].id])
        size += 1
        for k in range(found):
            word = words[k]
            emit(sink, word.start, word.row)
            emit(sink, word.start + size - 2, word.row + 1)
            for i in range(word.start, word.start + size - 1):
                at[i].bond = max(<uint32_t>at[i].bond, word.grade)
        walking = still_walking


cdef inline void find_features(
    const Tables* tables, const uint32_t* chars, Py_ssize_t length, void* scratch, Sink* sink
) noexcept nogil:
    """Anchors run from -1 to length - 1."""
    cdef Position* at = <Position*>scratch + MARGIN
    cdef Walk* walks = <Walk*>(at + length + MARGIN)
    cdef const Character* characters = tables.characters
    cdef Py_ssize_t a
    cdef uint32_t coming[LAG][ALWAYS]
    cdef uint32_t* rows
    cdef uint32_t first = 0, second, third, types, bonds, repeats, groups

    memset(at - MARGIN, 0, MARGIN * sizeof(Position))
    memset(at + length, 0, MARGIN * sizeof(Position))
    for a in range(length):
        at[a].id = tables.ids[min(chars[a], tables.last_code)]
    find_long_words(tables.cells, at, length, walks, find_pairs(tables, at, length, walks, sink), sink)

    # Each of these shifts along the text. `repeats` holds which neighbours, and next but one, are equal.
    second, types, bonds, repeats = at[0].id, characters[at[0].id].type, at[0].bond, 0
    for a in range(-1, length):
        rows = coming[a & (LAG - 1)]
        if a >= LAG - 1:
            emit_all(sink, a - LAG, rows)
        third = at[a + 2].id
        types = (types << 3 | characters[third].type) & 0x7FFF
        bonds = (bonds << 2 | at[a + 2].bond) & 0x3FF
        repeats = (repeats << 2 | (first == third) << 1 | (second == third)) & 0x1F
        groups = characters[first].group * GROUPS + characters[second].group
        rows[0] = CHARACTER_ROWS + ROWS_A_CHARACTER * first
        rows[1] = CHARACTER_ROWS + ROWS_A_CHARACTER * second + 1 + 2 * (bonds & 0x30 != 0) + (bonds & 0xC != 0)
        rows[2] = at[a].pair_row
        rows[3] = at[a].skip_row
        rows[4] = TYPE_ROWS + types
        rows[5] = REPEAT_ROWS + repeats
        rows[6] = BOND_ROWS + bonds
        rows[7] = GROUP_ROWS + 4 * groups + (bonds >> 4 & 3)
        foresee(sink, rows[0])
        foresee(sink, rows[1])
        foresee(sink, rows[2])
        foresee(sink, rows[3])
        foresee(sink, rows[6])
        foresee(sink, rows[7])
        first, second = second, third
    for a in range(max(length - LAG, -1), length):
        emit_all(sink, a, coming[a & (LAG - 1)])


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

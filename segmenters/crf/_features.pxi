# The features of the CRF, included by the decoder and the trainer alike. Each defines a `Sink`, and
#   foresee(sink, row)                   a hint that this row will come
#   emit(sink, anchor, row)              the row of one end of a long word; these come first
#   emit_all(sink, first, count, rows)   [ALWAYS][BLOCK] the rows that every anchor has, times ROW_SIZE
#
# A row holds weights [4 characters][4 tags]. Anchored at a, it scores the characters a - 1 .. a + 2, so
# one look-up of an n-gram serves all its window positions. Row 0 is all zeros: it stands for "unknown".
#
# A word has a grade from 1 to 3 for how sure it is. A gap's bond is the best grade of a word across it.

from segmenters._wide cimport wide_void

cdef extern from *:
    void __builtin_prefetch(const void* address) nogil

cdef enum:
    ROW_SIZE = 16
    ALWAYS = 8
    BLOCK = 32  # anchors whose rows are worked out side by side, in vector registers
    BEFORE = 4  # boundary positions before a text
    AFTER = BLOCK + 4  # and after it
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

cdef struct Positions:  # each array runs from -BEFORE to length + AFTER - 1
    uint16_t* id
    uint16_t* traits  # the type, and the group above it
    uint16_t* bond  # of the gap after the character
    uint32_t* pair  # of this character and the next: first its cell, and from `find_pairs` on its row
    uint32_t* skip  # likewise, with the next but one
    Walk* walks  # [length + 1], and as many Words after them


cdef inline uint64_t if_labelled(uint64_t cell, uint16_t id_) noexcept nogil:
    return cell & -<uint64_t>(<uint16_t>cell == id_)


cdef inline uint64_t child(const uint64_t* cells, uint32_t base, uint16_t id_) noexcept nogil:
    return if_labelled(cells[base + id_], id_)


cdef inline uint32_t grade_of(uint64_t cell) noexcept nogil:
    return (cell >> 16) & 3


cdef inline uint32_t base_of(uint64_t cell) noexcept nogil:
    return (cell >> 18) & 0x7FFFFF


cdef inline uint32_t row_of(uint64_t cell) noexcept nogil:
    return cell >> 41


cdef inline size_t feature_scratch(Py_ssize_t length) noexcept nogil:
    return (length + BEFORE + AFTER) * (16 + sizeof(Walk) + sizeof(Word))


cdef void find_characters(
    const Tables* tables, const uint32_t* chars, Py_ssize_t length, Positions at
) noexcept nogil:
    """Also asks for the cells that `find_pairs` will read, since most of them are not in the cache."""
    cdef const uint64_t* cells = tables.cells
    cdef const Character* characters = tables.characters
    cdef const uint16_t* ids = tables.ids
    cdef Character character
    cdef size_t pair, skip, id_, next_id = 0, third_id = 0, last_code = tables.last_code
    cdef uint16_t boundary = characters[0].type | characters[0].group << 8
    cdef Py_ssize_t a
    for a in range(-BEFORE, 0):
        at.id[a], at.traits[a], at.bond[a] = 0, boundary, 0
    memset(at.id + length, 0, 2 * AFTER)
    memset(at.bond + length, 0, 2 * AFTER)
    for a in range(AFTER):
        at.traits[length + a] = boundary
    for a in range(length - 1, -1, -1):
        id_ = ids[min(<size_t>chars[a], last_code)]
        character = characters[id_]
        pair, skip = character.base + next_id, character.skip_base + third_id
        __builtin_prefetch(cells + pair)
        __builtin_prefetch(cells + skip)
        at.id[a], at.traits[a], at.pair[a], at.skip[a] = id_, character.type | character.group << 8, pair, skip
        next_id, third_id = id_, next_id
    (at.pair - 1)[0] = row_of(child(cells, characters[0].base, next_id))
    (at.skip - 1)[0] = row_of(child(cells, characters[0].skip_base, third_id))


cdef Py_ssize_t find_pairs(const uint64_t* cells, Positions at, Py_ssize_t length, Sink sink) noexcept nogil:
    """Returns how many pairs begin a longer word."""
    cdef Walk* walk = at.walks
    cdef Py_ssize_t a
    cdef uint64_t pair, skip
    cdef size_t third
    for a in range(length):
        third = at.id[a + 2]
        pair, skip = if_labelled(cells[at.pair[a]], at.id[a + 1]), if_labelled(cells[at.skip[a]], third)
        __builtin_prefetch(&cells[base_of(pair) + third])
        foresee(&sink, row_of(pair))
        foresee(&sink, row_of(skip))
        at.pair[a], at.skip[a], at.bond[a] = row_of(pair), row_of(skip), grade_of(pair)
        walk[0] = Walk(a, base_of(pair))
        walk += base_of(pair) != 0
    return walk - at.walks


cdef void find_long_words(
    const uint64_t* cells, Positions at, Py_ssize_t length, Py_ssize_t walking, Sink* sink
) noexcept nogil:
    """All walks advance together. A word of three characters or more has two rows, for its two ends."""
    cdef Walk* walks = at.walks
    cdef Word* words = <Word*>(walks + length + 1)
    cdef Py_ssize_t i, k, still_walking, found, size = 2
    cdef uint64_t cell
    cdef Walk walk
    cdef Word word
    while walking:
        while walking and walks[walking - 1].start + size >= length:
            walking -= 1
        still_walking = found = 0
        for k in range(walking):
            walk = walks[k]
            cell = child(cells, walk.base, at.id[walk.start + size])
            walks[still_walking] = Walk(walk.start, base_of(cell))
            still_walking += base_of(cell) != 0
            words[found] = Word(walk.start, row_of(cell), grade_of(cell))
            found += row_of(cell) != 0
            foresee(sink, row_of(cell))
            __builtin_prefetch(&cells[base_of(cell) + at.id[walk.start + size + 1]])
        size += 1
        for k in range(found):
            word = words[k]
            emit(sink, word.start, word.row)
            emit(sink, word.start + size - 2, word.row + 1)
            i = word.start
            while i < word.start + size - 1:
                at.bond[i] = max(<uint32_t>at.bond[i], word.grade)
                i += 1
        walking = still_walking


cdef inline uint16_t if_equal(uint16_t one, uint16_t other, uint16_t bit) noexcept nogil:
    return -<uint16_t>(one == other) & bit


cdef inline void emit_block(Positions at, Py_ssize_t first, Py_ssize_t count, Sink* sink) noexcept nogil:
    """The rows that every anchor has, for `count` anchors from `first`."""
    cdef uint32_t rows[ALWAYS][BLOCK]
    cdef const uint16_t* c = at.id + first
    cdef const uint16_t* t = at.traits + first
    cdef const uint16_t* b = at.bond + first
    cdef uint16_t types, bonds, groups
    cdef uint16_t repeats  # which neighbours, and next but one, are equal
    cdef uint16_t links  # which of the second character's two gaps have a bond
    cdef Py_ssize_t k
    for k in range(BLOCK):
        types = (t[k - 2] & 7) << 12 | (t[k - 1] & 7) << 9 | (t[k] & 7) << 6 | (t[k + 1] & 7) << 3 | t[k + 2] & 7
        repeats = (
            if_equal(c[k - 1], c[k], 16) | if_equal(c[k - 1], c[k + 1], 8) | if_equal(c[k], c[k + 1], 4)
            | if_equal(c[k], c[k + 2], 2) | if_equal(c[k + 1], c[k + 2], 1)
        )
        bonds = b[k - 2] << 8 | b[k - 1] << 6 | b[k] << 4 | b[k + 1] << 2 | b[k + 2]
        groups = 4 * ((t[k] >> 8) * GROUPS + (t[k + 1] >> 8)) + b[k]
        links = 4 - if_equal(b[k], 0, 2) - if_equal(b[k + 1], 0, 1)
        rows[0][k] = ROW_SIZE * (CHARACTER_ROWS + ROWS_A_CHARACTER * c[k])
        rows[1][k] = ROW_SIZE * (CHARACTER_ROWS + ROWS_A_CHARACTER * c[k + 1] + links)
        rows[2][k] = ROW_SIZE * at.pair[first + k]
        rows[3][k] = ROW_SIZE * at.skip[first + k]
        rows[4][k] = ROW_SIZE * (TYPE_ROWS + types)
        rows[5][k] = ROW_SIZE * (REPEAT_ROWS + repeats)
        rows[6][k] = ROW_SIZE * (BOND_ROWS + bonds)
        rows[7][k] = ROW_SIZE * (GROUP_ROWS + groups)
    if first < 0:  # the boundary before a text repeats nothing
        rows[5][0] = ROW_SIZE * (REPEAT_ROWS + (rows[5][0] // ROW_SIZE - REPEAT_ROWS & 3))
        rows[5][1] = ROW_SIZE * (REPEAT_ROWS + (rows[5][1] // ROW_SIZE - REPEAT_ROWS & 15))
    emit_all(sink, first, count, &rows[0][0])


cdef inline Positions positions_in(void* scratch, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t size = length + BEFORE + AFTER
    cdef uint32_t* wide = <uint32_t*>scratch + BEFORE
    cdef uint16_t* narrow = <uint16_t*>(<uint32_t*>scratch + 2 * size) + BEFORE
    cdef Walk* walks = <Walk*>(<uint32_t*>scratch + 4 * size)
    return Positions(narrow, narrow + size, narrow + 2 * size, wide, wide + size, walks)


cdef wide_void emit_anchors(Positions at, Py_ssize_t length, Sink* sink) noexcept nogil:
    """They run from -1 to length - 1."""
    cdef Py_ssize_t first = -1
    while first < length:
        emit_block(at, first, min(length - first, <Py_ssize_t>BLOCK), sink)
        first += BLOCK


cdef inline void find_features(
    const Tables* tables, const uint32_t* chars, Py_ssize_t length, void* scratch, Sink* sink
) noexcept nogil:
    cdef Positions at = positions_in(scratch, length)
    find_characters(tables, chars, length, at)
    find_long_words(tables.cells, at, length, find_pairs(tables.cells, at, length, sink[0]), sink)
    emit_anchors(at, length, sink)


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

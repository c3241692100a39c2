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
    uint32_t* pair_row
    uint32_t* skip_row
    Walk* walks  # [length + 1], and as many Words after them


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
    return (length + BEFORE + AFTER) * (16 + sizeof(Walk) + sizeof(Word))


cdef void find_characters(
    const Tables* tables, const uint32_t* chars, Py_ssize_t length, Positions at
) noexcept nogil:
    """Also asks for the cells that `find_pairs` will read, since most of them are not in the cache."""
    cdef const uint64_t* cells = tables.cells
    cdef const Character* characters = tables.characters
    cdef const uint16_t* ids = tables.ids
    cdef const Character* character
    cdef size_t id_, next_id = 0, third_id = 0
    cdef uint32_t last_code = tables.last_code
    cdef uint16_t boundary = characters[0].type | characters[0].group << 3
    cdef Py_ssize_t a
    for a in range(-BEFORE, 0):
        at.id[a], at.traits[a], at.bond[a] = 0, boundary, 0
    memset(at.id + length, 0, 2 * AFTER)
    memset(at.bond + length, 0, 2 * AFTER)
    for a in range(AFTER):
        at.traits[length + a] = boundary
    for a in range(length - 1, -1, -1):
        id_ = ids[min(chars[a], last_code)]
        character = characters + id_
        __builtin_prefetch(&cells[character.base + next_id])
        __builtin_prefetch(&cells[character.skip_base + third_id])
        at.id[a], at.traits[a] = id_, character.type | character.group << 3
        next_id, third_id = id_, next_id


cdef Py_ssize_t find_pairs(
    const Tables* tables, Positions at, Py_ssize_t length, Sink* sink
) noexcept nogil:
    """Returns how many pairs begin a longer word."""
    cdef const uint64_t* cells = tables.cells
    cdef const Character* characters = tables.characters
    cdef Walk* walks = at.walks
    cdef Py_ssize_t a, walking = 0
    cdef uint64_t pair
    cdef uint32_t skip_row
    cdef uint16_t first = at.id[0], second = at.id[1], third
    at.pair_row[-1] = row_of(child(cells, characters[0].base, first))
    at.skip_row[-1] = row_of(child(cells, characters[0].skip_base, second))
    for a in range(length):
        third = at.id[a + 2]
        pair = child(cells, characters[first].base, second)
        skip_row = row_of(child(cells, characters[first].skip_base, third))
        at.pair_row[a], at.skip_row[a], at.bond[a] = row_of(pair), skip_row, grade_of(pair)
        foresee(sink, row_of(pair))
        foresee(sink, skip_row)
        foresee(sink, CHARACTER_ROWS + ROWS_A_CHARACTER * first)
        __builtin_prefetch(&cells[base_of(pair) + third])
        walks[walking] = Walk(a, base_of(pair))
        walking += base_of(pair) != 0
        first, second = second, third
    return walking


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


cdef inline void emit_block(Positions at, Py_ssize_t first, Py_ssize_t count, Sink* sink) noexcept nogil:
    """The rows that every anchor has, for `count` anchors from `first`."""
    cdef uint16_t types[BLOCK]
    cdef uint16_t repeats[BLOCK]  # which neighbours, and next but one, are equal
    cdef uint16_t bonds[BLOCK]
    cdef uint16_t groups[BLOCK]
    cdef uint16_t links[BLOCK]  # which of the second character's two gaps have a bond
    cdef size_t rows[ALWAYS]
    cdef const uint16_t* c = at.id + first
    cdef const uint16_t* t = at.traits + first
    cdef const uint16_t* b = at.bond + first
    cdef Py_ssize_t k
    for k in range(BLOCK):
        types[k] = (t[k - 2] & 7) << 12 | (t[k - 1] & 7) << 9 | (t[k] & 7) << 6 | (t[k + 1] & 7) << 3 | t[k + 2] & 7
        repeats[k] = (
            (16 if c[k - 1] == c[k] else 0) | (8 if c[k - 1] == c[k + 1] else 0) | (4 if c[k] == c[k + 1] else 0)
            | (2 if c[k] == c[k + 2] else 0) | (1 if c[k + 1] == c[k + 2] else 0)
        )
        bonds[k] = b[k - 2] << 8 | b[k - 1] << 6 | b[k] << 4 | b[k + 1] << 2 | b[k + 2]
        groups[k] = 4 * ((t[k] >> 3) * GROUPS + (t[k + 1] >> 3)) + b[k]
        links[k] = (3 if b[k] else 1) + (1 if b[k + 1] else 0)
    if first < 0:  # the boundary before a text repeats nothing
        repeats[0] &= 3
        repeats[1] &= 15
    for k in range(count):
        foresee(sink, CHARACTER_ROWS + ROWS_A_CHARACTER * c[k + 1] + links[k])
        foresee(sink, GROUP_ROWS + groups[k])
    for k in range(count):
        # In 64 bits, the constants become part of the addresses.
        rows[0] = CHARACTER_ROWS + ROWS_A_CHARACTER * <size_t>c[k]
        rows[1] = CHARACTER_ROWS + ROWS_A_CHARACTER * <size_t>c[k + 1] + links[k]
        rows[2] = at.pair_row[first + k]
        rows[3] = at.skip_row[first + k]
        rows[4] = TYPE_ROWS + <size_t>types[k]
        rows[5] = REPEAT_ROWS + <size_t>repeats[k]
        rows[6] = BOND_ROWS + <size_t>bonds[k]
        rows[7] = GROUP_ROWS + <size_t>groups[k]
        emit_all(sink, first + k, rows)


cdef inline Positions positions_in(void* scratch, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t size = length + BEFORE + AFTER
    cdef uint32_t* wide = <uint32_t*>scratch + BEFORE
    cdef uint16_t* narrow = <uint16_t*>(<uint32_t*>scratch + 2 * size) + BEFORE
    cdef Walk* walks = <Walk*>(<uint32_t*>scratch + 4 * size)
    return Positions(narrow, narrow + size, narrow + 2 * size, wide, wide + size, walks)


cdef void emit_anchors(Positions at, Py_ssize_t length, Sink* sink) noexcept nogil:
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
    find_long_words(tables.cells, at, length, find_pairs(tables, at, length, sink), sink)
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

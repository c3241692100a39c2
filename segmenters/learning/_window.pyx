"""A stretch of text, with what the base model and the character tables say about each of its slots."""

from segmenters._wide cimport wide_void
from segmenters.learning._table cimport find_all
from segmenters.text._rules cimport END, SCRIPT

from segmenters.learning.roles import ROLES

assert ROLES.shape == (0x10000, 2) and ROLES.max() < ROLE_COUNT and not ROLES[0].any()
cdef const uint8_t[:, ::1] roles_view = ROLES
cdef const uint8_t* roles = &roles_view[0, 0]


cdef Py_ssize_t window_end(const Slots* batch, Py_ssize_t start, Py_ssize_t text_end) noexcept nogil:
    """A long text is parted where a cut is surest."""
    if text_end - start <= WINDOW:
        return text_end
    cdef Py_ssize_t i, end = start + WINDOW
    for i in range(start + WINDOW // 2, start + WINDOW):
        if batch.scores[i] > batch.scores[end]:
            end = i
    return end


cdef inline uint8_t role_of(uint8_t listed, uint8_t kind) noexcept nogil:
    # A role is an index, and Python can write any kind.
    return listed if listed else min(kind, <uint8_t>SCRIPT)


cdef wide_void read_text(Window* window) noexcept nogil:
    cdef Slots text = window.text
    cdef Py_ssize_t i, length = text.length, sites = padded(window)
    cdef uint8_t listed[SITES][2]
    cdef const uint8_t* all_roles = roles
    cdef uint64_t keys[SITES]
    cdef uint16_t places[SITES]
    cdef int before = 0, after = 0
    for i in range(sites):
        window.inner[i + 1] = (text.kinds[i] != END) & (text.kinds[i + 1] != END)
    window.inner[0] = window.inner[length] = False
    for i in range(sites):
        window.char_[i], window.cut[i] = general_char(&text, i), (text.scores[i] > 0) | window.inner[i] ^ 1
        places[i] = window.char_[i] if window.char_[i] < 0x10000 else 0
    window.char_[length] = 0
    for i in range(length):
        memcpy(listed[i], all_roles + 2 * <size_t>places[i], 2)
        window.before[i + 1] = before = 1 + (before & window.cut[i] - 1)
        window.after[length - 1 - i] = after = 1 + (after & window.cut[length - i] - 1)
    window.before[0] = window.after[length] = 0
    for i in range(sites):
        window.alone[i], window.within[i] = role_of(listed[i][0], text.kinds[i]), role_of(listed[i][1], text.kinds[i])
        window.shape[i] = 9 * window.cut[i] + 3 * min(window.before[i], <short>3) + min(window.after[i], <short>3) - 4
    window.alone[length] = 0
    keys[0] = extend(0, 0)
    for i in range(length + 4 & -4):
        keys[i + 1] = extend(0, window.char_[i])
    for i in range(length + 4 & -4):
        window.bigram[i] = extend(keys[i], window.char_[i])


cdef wide_void read_rows(Window* window) noexcept nogil:
    cdef const Row* row
    cdef Py_ssize_t i, length = window.text.length
    for i in range(length + 1):
        row = window.rows[<int>BIGRAM][i]
        window.marks[i], window.contexts[i], window.standing[i] = row.marks, row.contexts, row.standing
    for i in range(padded(window)):
        window.standing[i] &= -window.inner[i]
        window.disputed[i] = <uint16_t>(window.marks[i] & opposite_mark(window, i) | window.contexts[i]) != 0


cdef void read_window(Window* window, Table rows) noexcept nogil:
    """Of the scores it needs only the signs."""
    read_text(window)
    find_all(rows, window.bigram, window.text.length + 1, <const void**>window.rows[<int>BIGRAM])
    read_rows(window)


cdef void fetch_characters(Window* window, Table rows, const short* gaps, int count) noexcept nogil:
    """Finds the rows of characters that `describe` reads at these gaps."""
    cdef uint64_t keys[WINDOW][4]
    cdef const Row* found[WINDOW][4]
    cdef const Row** plain = window.rows[<int>CHARACTER]
    cdef Py_ssize_t k, i
    for k in range(count):
        i = gaps[k]
        keys[k][0], keys[k][1] = key_at(window, far_left(window, i), CHARACTER), key_at(window, i - 1, CHARACTER)
        keys[k][2], keys[k][3] = key_at(window, i, CHARACTER), key_at(window, i, TAGGED_CHARACTER)
    find_all(rows, <uint64_t*>keys, 4 * count, <const void**>found)
    for k in range(count):
        i = gaps[k]
        plain[far_left(window, i)], plain[i - 1], plain[i] = found[k][0], found[k][1], found[k][2]
        window.rows[<int>TAGGED_CHARACTER][i] = found[k][3]
        window.own[i - 1], window.own[i] = found[k][1].standing, found[k][2].standing

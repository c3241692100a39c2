"""A stretch of text, with what the base model and the character tables say about each of its slots."""

from libc.string cimport memset

from segmenters.learning._table cimport confirm, fetch, find, prefetch, prefetch_memory
from segmenters.text._rules cimport SCRIPT

from segmenters.learning.roles import ROLES

assert ROLES.shape == (0x10000, 2) and ROLES.max() < ROLE_COUNT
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


cdef inline uint8_t role_of(uint32_t char_, uint8_t kind, bint within) noexcept nogil:
    cdef uint8_t role = roles[2 * (char_ if char_ < 0x10000 else 0) + within]
    # A role is an index, and Python can write any kind.
    return either(role != 0, role, min(kind, <uint8_t>SCRIPT))


cdef uint8_t shapes[32]  # [the cuts from two gaps before to two gaps after, the first in the lowest bit]
shapes[:] = [
    9 * (cuts >> 2 & 1) + 3 * (0 if cuts & 2 else 2 - (cuts & 1)) + (0 if cuts & 8 else 2 - (cuts >> 4))
    for cuts in range(32)
]


cdef void read_window(Window* window, Table rows) noexcept nogil:
    """All but the scores, of which it needs only the signs, and what `fetch_characters` adds."""
    cdef Slots t = window.text
    cdef Site* sites = window.space + 1
    cdef Site* site
    cdef Py_ssize_t i
    cdef uint32_t char_, cut, cuts, distance = 0
    cdef uint64_t key, previous = extend(0, 0)
    window.sites = sites
    memset(window.space, 0, (t.length + 2) * sizeof(Site))
    for i in range(t.length):
        site = &sites[i]
        site.char_ = char_ = general_char(&t, i)
        site.bigram = key = extend(previous, char_)
        previous = extend(0, char_)
        prefetch(rows, key)
        prefetch_memory(roles + 2 * (char_ & 0xFFFF))
        site.cut = cut = t.scores[i] > 0
        site[1].before = distance = 1 + (distance & cut - 1)
    sites[0].cut = sites[t.length].cut = True
    sites[t.length].bigram = extend(previous, 0)
    for i in range(t.length):
        site = &sites[i]
        site.rows[<int>BIGRAM] = <Row*>fetch(rows, site.bigram)
        site.alone = role_of(site.char_, t.kinds[i], False)
    sites[t.length].rows[<int>BIGRAM] = <Row*>find(rows, sites[t.length].bigram)
    distance, cuts = 1, 2 + sites[t.length - 1].cut
    cuts = 2 * cuts + sites[t.length - 2].cut
    for i in range(t.length - 1, 0, -1):
        site = &sites[i]
        cuts = 2 * cuts + (site - 2).cut & 31
        site.after, site.shape = distance, shapes[cuts]
        distance = 1 + (distance & <uint32_t>site.cut - 1)
    sites[0].after = distance
    for i in range(t.length):
        sites[i].rows[<int>BIGRAM] = <Row*>confirm(rows, sites[i].bigram, sites[i].rows[<int>BIGRAM])


cdef struct Wanted:  # a row to look up
    uint64_t key
    const Row** target


cdef inline int want(Wanted* wanted, int count, Site* site, Source source, bint needed) noexcept nogil:
    wanted[count] = Wanted(key_at(site, source), &site.rows[<int>source])
    return count + needed


cdef void fetch_characters(Window* window, Table rows, const short* gaps, int count) noexcept nogil:
    """Finds the rows of characters that `describe` reads at these gaps, which are in order, and their roles."""
    cdef Wanted wanted[2 * WINDOW + 4]
    cdef Site* site
    cdef int k, found = 0, step, last = -3
    for k in range(count):
        site, step, last = window.sites + gaps[k], gaps[k] - last, gaps[k]
        found = want(wanted, found, site - 2, CHARACTER, step > 2)
        found = want(wanted, found, site - 1, CHARACTER, step > 1)
        found = want(wanted, found, site, CHARACTER, True)
        found = want(wanted, found, site, TAGGED_CHARACTER, True)
    for k in range(found):
        prefetch(rows, wanted[k].key)
    for k in range(found):
        wanted[k].target[0] = <Row*>fetch(rows, wanted[k].key)
    for k in range(found):
        wanted[k].target[0] = <Row*>confirm(rows, wanted[k].key, wanted[k].target[0])
    for k in range(count):
        site = window.sites + gaps[k]
        site.own, (site - 1).own = site.rows[<int>CHARACTER].standing, (site - 1).rows[<int>CHARACTER].standing
        site.within = role_of(site.char_, window.text.kinds[gaps[k]], True)
        (site - 1).within = role_of((site - 1).char_, window.text.kinds[gaps[k] - 1], True)

"""Remembers each corrected text, so that it comes back exactly as corrected."""

from libc.stdint cimport int8_t, uint8_t, uint32_t, uint64_t

from segmenters.learning._batch cimport SENTENCE, Slots, decisions_of, part, settle
from segmenters.learning._table cimport Table, extend, find, key_of
from segmenters.text._gaps cimport Gaps, gaps_of
from segmenters.text._rules cimport HARD_JOIN, SPACE, han_end

cdef enum:
    PAGE = 3 * 32
    STARTS = 8

cdef struct Page:  # the gaps [n * PAGE, (n + 1) * PAGE) of a text, a bit each
    uint64_t key
    uint32_t judged[3]
    uint32_t cut[3]

ROW_BYTES = sizeof(Page)


cdef enum Mark:  # what a character says about sentences
    PLAIN, COMMA, TERMINATOR, OPENER, CLOSER, BLANK, LINE_BREAK


cdef enum:
    MARKED = 0x3018  # no later character is a mark

cdef uint8_t marks[MARKED]
for mark, members in {COMMA: ",;:", TERMINATOR: "。!?", CLOSER: "”’」』)]}】》〉〕〗»\"'", OPENER: "“‘「『([{【《〈〔〖«"}.items():
    for member in members:
        marks[ord(member)] = mark


cdef inline Mark mark_of(const Slots* t, Py_ssize_t i) noexcept nogil:
    if t.kinds[i] == SPACE:
        return LINE_BREAK if <Py_UCS4>t.codes[i] in "\n\r" else BLANK
    return <Mark>marks[t.chars[i]] if t.chars[i] < MARKED else PLAIN


cdef inline uint64_t sketch_of(const Slots* t) noexcept nogil:
    """A key that takes no pass over the text. It has a page only if some corrected text looks like this one."""
    cdef uint64_t key = extend(<uint64_t>t.length << 32, t.codes[0])
    return extend(extend(key, t.codes[t.length // 2]), t.codes[t.length - 1])


cdef void recall(Table pages, const Slots* text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """The cuts at both ends are left alone, unless they are the ends of the whole text."""
    cdef Slots t = part(text, start, end)
    if start >= end or (<Page*>find(pages, sketch_of(&t))).key == 0:
        return
    cdef uint64_t key = key_of(0, t.codes, t.length)
    cdef const Page* page = <Page*>find(pages, extend(key, 0))
    cdef bint edges = t.length == text.length
    cdef Py_ssize_t i, k
    if page.key == 0:
        return
    for i in range(1 - edges, t.length + edges):
        k = i % PAGE
        if k == 0:
            page = <Page*>find(pages, extend(key, i // PAGE))
        if page.judged[k // 32] >> k % 32 & 1 and t.rules[i] != HARD_JOIN:
            settle(&t, i, page.cut[k // 32] >> k % 32 & 1, SENTENCE)


cdef struct Starts:  # the latest places in a line at which a sentence may begin
    Py_ssize_t line, count
    Py_ssize_t places[STARTS]


cdef inline void add_start(Starts* starts, Py_ssize_t place) noexcept nogil:
    starts.places[starts.count % STARTS] = place
    starts.count += 1


cdef void recall_until(Table pages, const Slots* t, const Starts* starts, Py_ssize_t end) noexcept nogil:
    """A longer piece comes later, and so outranks a shorter."""
    cdef Py_ssize_t k
    for k in range(starts.count - 1, max(starts.count - STARTS, 0) - 1, -1):
        recall(pages, t, starts.places[k % STARTS], end)
    recall(pages, t, starts.line, end)


cdef void recall_sentences(Table pages, const Slots* t) noexcept nogil:
    """Looks for each sentence and line of a text, and then for the whole, which outranks them.

    A sentence begins after another, or after a quotation mark or bracket. It ends with its line, with
    its terminator, or with any of the closing marks that follow that. A clause, which `suggest` asks for,
    also begins after a comma, and ends with one.
    """
    cdef Starts starts
    cdef Py_ssize_t i = -1, latest = 0, clause = 0, sentence_end = -1
    cdef Mark mark
    starts.line = starts.count = 0
    while True:
        i = han_end(t.kinds, i + 1, t.length)
        if i == t.length:
            break
        mark = mark_of(t, i)
        if mark == COMMA or mark == TERMINATOR:
            if mark == COMMA or clause > latest:
                recall(pages, t, max(clause, latest), i + 1)
            clause = i + 1
        if mark == COMMA:
            continue
        if mark == LINE_BREAK:
            recall_until(pages, t, &starts, i)
            starts.line, starts.count, latest = i + 1, 0, i + 1
        elif i + 1 < t.length and mark != PLAIN and (mark != BLANK or i == latest):
            if mark == TERMINATOR or (mark == CLOSER and i == sentence_end):
                sentence_end = i + 1
                recall_until(pages, t, &starts, sentence_end)
            latest = i + 1
            add_start(&starts, latest)
    recall_until(pages, t, &starts, t.length)
    if starts.line:
        recall(pages, t, 0, t.length)


def remember(Table pages not None, gaps, const int8_t[::1] judgments not None):
    """A gap that an earlier correction of the same text judged, and this one does not, stays as it was."""
    cdef Gaps batch = gaps_of(gaps)
    if judgments.shape[0] != batch.size or pages.width != sizeof(Page):
        raise ValueError("the judgments are not those of these texts, or the table is not one of pages")
    cdef Slots t, slots = decisions_of(batch)
    cdef const int8_t* judged
    cdef Py_ssize_t text, i, k
    cdef uint64_t key
    cdef uint32_t bit
    cdef Page* page = NULL
    with nogil:
        for text in range(batch.count):
            t, judged = part(&slots, batch.first[text], batch.first[text + 1] - 1), &judgments[batch.first[text]]
            if t.length == 0:
                continue
            (<Page*>pages.edit(sketch_of(&t))).judged[0] = 1
            key = key_of(0, t.codes, t.length)
            for i in range(t.length + 1):
                k = i % PAGE
                if k == 0:
                    page = <Page*>pages.edit(extend(key, i // PAGE))
                if judged[i] or i == 0:  # the start is always a cut, and marks the text as known
                    bit = 1U << k % 32
                    page.judged[k // 32] |= bit
                    page.cut[k // 32] &= ~bit
                    page.cut[k // 32] |= bit if judged[i] >= 0 else 0

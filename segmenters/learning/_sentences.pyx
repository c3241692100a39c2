"""Remembers each corrected text, so that it comes back exactly as corrected."""

from libc.stdint cimport int8_t, int64_t, uint32_t, uint64_t

from segmenters.learning._batch cimport SENTENCE, Slots, part, settle, slots_of
from segmenters.learning._table cimport Table, extend, find
from segmenters.text._rules cimport HAN, HARD_JOIN, SPACE

cdef enum:
    PAGE = 3 * 32

cdef struct Page:  # the gaps [n * PAGE, (n + 1) * PAGE) of a text, a bit each
    uint64_t key
    uint32_t judged[3]
    uint32_t cut[3]

ROW_BYTES = sizeof(Page)


cdef inline bint ends_sentence(const Slots* t, Py_ssize_t i) noexcept nogil:
    cdef uint32_t char_ = t.chars[i]
    return t.kinds[i] != HAN and (char_ == 0x3002 or char_ == ord("!") or char_ == ord("?"))


cdef void recall(Table pages, Slots* t, uint64_t key, bint edges) noexcept nogil:
    cdef const Page* page = <Page*>find(pages, extend(key, 0))
    cdef Py_ssize_t i, k
    if page.key == 0:
        return
    for i in range(1 - edges, t.length + edges):
        k = i % PAGE
        if k == 0:
            page = <Page*>find(pages, extend(key, i // PAGE))
        if page.judged[k // 32] >> k % 32 & 1 and t.rules[i] != HARD_JOIN:
            settle(t, i, page.cut[k // 32] >> k % 32 & 1, SENTENCE)


cdef void recall_sentences(Table pages, Slots* t) noexcept nogil:
    """Looks for each line and sentence of a text, and then for the whole, which outranks them."""
    cdef uint64_t whole = 0, line = 0, sentence = 0
    cdef Py_ssize_t i, line_start = 0, sentence_start = 0
    cdef bint line_ends, last
    cdef Slots piece
    for i in range(t.length):
        whole = extend(whole, t.codes[i])
        if t.kinds[i] == SPACE:
            if t.codes[i] == ord("\n") or t.codes[i] == ord("\r"):
                line, line_start = 0, i + 1
            if i == sentence_start or line_start > i:
                sentence, sentence_start = 0, i + 1
        if i >= line_start:
            line = extend(line, t.codes[i])
        if i < sentence_start and i < line_start:
            continue
        if i >= sentence_start:
            sentence = extend(sentence, t.codes[i])
        last = i + 1 == t.length
        line_ends = last or t.codes[i + 1] == ord("\n") or t.codes[i + 1] == ord("\r")
        if line_ends or ends_sentence(t, i):
            if line_start < sentence_start <= i or (sentence_start == line_start and not line_ends):
                piece = part(t, sentence_start, i + 1)
                recall(pages, &piece, sentence, False)
            sentence, sentence_start = 0, i + 1
        if line_ends and (line_start or not last):
            piece = part(t, line_start, i + 1)
            recall(pages, &piece, line, False)
    recall(pages, t, whole, True)


def apply(Table pages not None, gaps):
    cdef const int64_t[::1] starts = gaps.starts
    cdef Slots text, batch = slots_of(gaps)
    cdef Py_ssize_t k
    with nogil:
        for k in range(starts.shape[0] - 1):
            text = part(&batch, starts[k], starts[k + 1] - 1)
            recall_sentences(pages, &text)


def remember(Table pages not None, gaps, const int8_t[::1] judgments):
    """A gap that an earlier correction of the same text judged, and this one does not, stays as it was."""
    cdef const int64_t[::1] starts = gaps.starts
    cdef Slots batch = slots_of(gaps)
    cdef Py_ssize_t text, slot, i, k
    cdef uint64_t key
    cdef uint32_t bit
    cdef Page* page = NULL
    with nogil:
        for text in range(starts.shape[0] - 1):
            key = 0
            for slot in range(starts[text], starts[text + 1] - 1):
                key = extend(key, batch.codes[slot])
            for slot in range(starts[text], starts[text + 1]):
                i = slot - starts[text]
                k = i % PAGE
                if k == 0:
                    page = <Page*>pages.edit(extend(key, i // PAGE))
                if judgments[slot] or i == 0:  # the start is always a cut, and marks the text as known
                    bit = 1U << k % 32
                    page.judged[k // 32] |= bit
                    page.cut[k // 32] &= ~bit
                    page.cut[k // 32] |= bit if judgments[slot] >= 0 else 0

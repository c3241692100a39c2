"""How the corrections have cut each short string, so that one which goes against many is noticed.

A string counts only where it has a cut at each end, so 和/服务 says nothing about 和服.
"""

from libc.string cimport memcpy, memmove

from segmenters.learning._batch cimport Slots, decisions_of, part
from segmenters.learning._lesson cimport CONTRADICTS
from segmenters.learning._table cimport find, key_of
from segmenters.learning._window cimport has_marked_edge, is_open
from segmenters.learning._words cimport LONGEST_WORD, word_key
from segmenters.text._gaps cimport gaps_of

cdef enum:
    SHORT = 4  # a longer string is counted only if it is one or two words, or was shown as one
    DISSENTED = 1 << 15
    STRIDE = 20  # between the parts of a text that can be quoted


cdef inline uint64_t quotation_key(uint32_t witness) noexcept nogil:
    return key_of(0, &witness, 1)


cdef uint32_t quote(Table quotations, const Slots* text, int at, uint32_t number) except 0 nogil:
    cdef int start = max(min(max(at - 2, 0) // STRIDE * STRIDE, text.length - QUOTED), 0)
    cdef int length = min(<int>QUOTED, text.length - start)
    cdef uint32_t witness = key_of(0, text.codes + start, length) >> 32 | 1
    cdef Quotation* quotation = <Quotation*>quotations.edit(quotation_key(witness))
    quotation.number, quotation.length = number, length
    quotation.has_more_before, quotation.has_more_after = start > 0, start + length < text.length
    memcpy(quotation.codes, text.codes + start, 4 * length)
    return witness


cdef void uphold(Precedent* precedent, int cuts, uint32_t witness) noexcept nogil:
    cdef int k = 0
    if precedent.cuts != cuts:
        precedent[0] = Precedent(precedent.key, cuts, precedent.dissent == cuts + DISSENTED, 0, 0, [0, 0, 0], 0)
    while k < WITNESSES - 1 and precedent.witnesses[k] != witness:
        k += 1
    memmove(precedent.witnesses + 1, precedent.witnesses, 4 * k)
    precedent.witnesses[0], precedent.dissent = witness, 0
    precedent.count += precedent.count < 0xFFFF


cdef int weigh(
    Table precedents, const Window* window, const Lesson* lesson, int start, int end, int cuts, uint32_t witness
) except -1 nogil:
    """A correction has one say on a string, however often it holds it."""
    cdef Precedent* precedent = <Precedent*>precedents.edit(word_key(&window.text, start, end))
    cdef bint has_voted = precedent.count and precedent.voter == <uint16_t>lesson.number
    cdef int k
    if precedent.cuts != cuts and precedent.count >= window.constants.settled and (
        has_voted or precedent.dissent != cuts + DISSENTED
    ):
        if not has_voted:
            precedent.dissent = cuts + DISSENTED
        for k in range(end - start - 1):
            if (precedent.cuts ^ cuts) >> k & 1:
                lesson.held[start + 1 + k] = CONTRADICTS
                if lesson.disputed[start] <= 1 + k:  # a longer string only if it adds a gap
                    lesson.disputed[start] = end - start
    elif not has_voted:
        uphold(precedent, cuts, witness)
    precedent.voter = lesson.number
    return 0


cdef inline bint is_cut(const Lesson* lesson, int i) noexcept nogil:
    return lesson.judged[i] > 0 if lesson.judged[i] else lesson.shown[i]


cdef int weigh_precedents(
    Table precedents, Table quotations, const Window* window, const Lesson* lesson
) except -1 nogil:
    """Holds back the gaps at which this correction is the first to go against many, and counts the rest."""
    cdef const Slots* text = &window.text
    cdef int start, end, cuts, words
    cdef uint32_t witness
    cdef bint shown_joined
    for start in range(text.length - 1):
        if not is_cut(lesson, start) or not lesson.judged[start + 1]:
            continue
        cuts, words, shown_joined = 0, 1, lesson.shown[start]
        witness = quote(quotations, text, start, lesson.number)
        for end in range(start + 2, min(text.length, start + LONGEST_WORD) + 1):
            shown_joined &= not lesson.shown[end - 1]
            if lesson.judged[end - 1] > 0:
                cuts, words = cuts | 1 << (end - start - 2), words + 1
                if has_marked_edge(text, end - 2, end) or not is_open(text, end - 1):
                    break
            if not lesson.judged[end - 1] or (words > 2 and end - start > SHORT and not shown_joined):
                break
            if is_cut(lesson, end):
                weigh(precedents, window, lesson, start, end, cuts, witness)
    return 0


def precedent_of(Table precedents not None, Table quotations not None, gaps, Py_ssize_t start, int length):
    """The cuts and the count of the string at these slots, and its witnesses as (number, quotation)."""
    cdef Slots slots = decisions_of(gaps_of(gaps))
    if precedents.width != sizeof(Precedent) or quotations.width != sizeof(Quotation):
        raise ValueError("these are not tables of precedents and quotations")
    if not (0 < length <= LONGEST_WORD and 0 <= start <= slots.length - length):
        raise ValueError("these texts have no such string")
    slots = part(&slots, start, start + length)
    cdef const Precedent* precedent = <Precedent*>find(precedents, word_key(&slots, 0, length))
    cdef const Quotation* quotation
    witnesses = []
    for k in range(WITNESSES):
        quotation = <Quotation*>find(quotations, quotation_key(precedent.witnesses[k]))
        if quotation.length:
            text = "".join([chr(min(quotation.codes[i], 0x10FFFF)) for i in range(min(quotation.length, <int>QUOTED))])
            text = "…" * quotation.has_more_before + text + "…" * quotation.has_more_after
            witnesses.append((quotation.number, text))
    return [k + 1 for k in range(length - 1) if precedent.cuts >> k & 1], precedent.count, witnesses

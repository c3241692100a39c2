"""How far the corrections justify habits: changes to characters that no correction has shown.

People send a sentence because one thing in it is wrong, so that one mistake says nothing about how often
the model errs. A sentence without a mistake, and each further mistake in a sentence, do say something.
"""

from libc.stdint cimport uint32_t

from segmenters.learning._window cimport SEEN, SEEN_UNMARKED, is_open, opposite_mark

from segmenters.learning.roles import TERM_ROLES

EVIDENCE_FLOATS = sizeof(Evidence) // sizeof(float)

cdef uint32_t term_roles = TERM_ROLES  # to join these is what every term does, and so no habit


cdef void take_evidence(Evidence* evidence, const Window* window, const int8_t* judged) noexcept nogil:
    """A mistake is a stretch between two cuts that the model and the user share."""
    cdef const Constants* constants = window.constants
    cdef int[2] shared = [-1, -1]  # [side] the pattern of all overturned gaps, if they have but one
    cdef int i, side, pattern, marks, mistakes = 0, overturns = 0, upheld = 0, upheld_cuts = 0
    cdef bint is_term, differs = False, joins = False, in_stretch = False, in_mistake = False
    for i in range(1, window.text.length + 1):
        marks = window.marks[i]
        if i == window.text.length or not is_open(&window.text, i):
            pass
        elif judged[i] != 0 and window.cut[i] != (judged[i] > 0):
            differs = True
            if not marks & opposite_mark(window, i):
                for side in range(2):
                    is_term = in_stretch or term_roles >> window.alone[i - 1 + side] & 1
                    pattern = -1 if is_term else pattern_of(window, i, side)
                    shared[side] = pattern if overturns == 0 or shared[side] == pattern else -1
                overturns, in_stretch = overturns + 1, True
                joins |= window.cut[i]
                in_mistake |= not has_clear_habit(evidence, window, i)
        elif not marks & SEEN:
            upheld += 1
            upheld_cuts += window.cut[i] & (judged[i] != 0 or not marks & SEEN_UNMARKED)
            for side in range(2):
                evidence.patterns[pattern_of(window, i, side)].upheld += 1
        if (window.cut[i] and judged[i] >= 0) or i == window.text.length:
            mistakes += in_mistake
            in_stretch = in_mistake = False
    for side in range(2):
        if shared[side] >= 0:
            evidence.patterns[shared[side]].overturned += 1
    evidence.overturning += overturns > 0
    evidence.variety += max(upheld_cuts - 2, 0)
    if mistakes > 1:
        evidence.credit += min(mistakes - 1, constants.most_credit_at_once)
    elif mistakes:
        evidence.credit -= constants.join_cost * joins
    elif upheld > 1 and not differs:
        evidence.credit += constants.clean_credit
    evidence.credit = min(max(evidence.credit, -constants.credit_bound), constants.credit_bound)
    if evidence.credit >= constants.trusted and evidence.variety >= constants.enough_variety:
        evidence.is_trusted = 1

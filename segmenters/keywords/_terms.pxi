# The words of a text, as the ranking sees them.

from libc.stdint cimport uint32_t, uint64_t

from segmenters.tagging._spelling cimport (
    BLANK, FOREIGN, HAN_WITH_DIGITS, MARKS, NUMBER, Shape, fold_into, mixed, shape_of,
)
from segmenters.tagging._table cimport Table, find, table_of

from segmenters.keywords.numbers import is_amount, is_code
from segmenters.keywords.roles import BINDING_TAGS

cdef enum:
    LONGEST_TERM = 100

cdef enum Role:  # as in roles.py
    UNFIT, ALONE, PERSON, VERB, MODIFIER, NOUN, CODE

cdef struct Term:
    Py_ssize_t first, end  # among the pairs
    Py_ssize_t length
    # A polynomial of the folded characters, and the power of its base that appending this term takes.
    # A phrase thus has one key however it is cut.
    uint64_t sum, power
    float value, fitness
    Role role
    Shape shape
    bint bound  # a character that makes one word with what stands before it
    bint taken  # by a keyword that was chosen


cdef inline uint64_t key_from(uint64_t sum_) noexcept nogil:
    return mixed(mixed(sum_, 1), 2)


cdef Term term_of(str word) noexcept:
    cdef uint32_t chars[LONGEST_TERM]
    cdef Term term = Term(0, 0, 0, 0, 1, 0, 0, UNFIT, MARKS, False, False)
    cdef Py_ssize_t i
    if len(word) <= LONGEST_TERM:
        term.length = fold_into(word, chars)
        term.shape = shape_of(chars, term.length)
        for i in range(term.length):
            term.sum = term.sum * 0x9E3779B97F4A7C15ULL + chars[i]
            term.power *= 0x9E3779B97F4A7C15ULL
    return term


cdef inline void append(Term* term, const Term* later) noexcept nogil:
    term.sum = term.sum * later.power + later.sum
    term.power *= later.power
    term.length += later.length
    term.end = later.end


cdef Py_ssize_t read_terms(list pairs, roles, is_own, const Table* stopwords, bint phrases, Term* terms) except -1:
    """Gives the number of terms. For phrases, a family name and a given name become one."""
    cdef dict by_tag = roles.by_tag
    cdef tuple otherwise = roles.otherwise, fit
    cdef bint numbers = roles.numbers
    cdef Py_ssize_t k, count = 0
    cdef Term* term
    for pair in pairs:
        if not (isinstance(pair, (tuple, list)) and len(pair) == 2 and isinstance(pair[0], str)):
            raise TypeError(f"keywords are found among (word, tag) pairs, not {pair!r:.40}")
    for k in range(len(pairs)):
        word, tag = pairs[k]
        term = terms + count
        term[0] = term_of(<str>word)
        term.first, term.end = k, k + 1
        fit = <tuple?>by_tag.get(tag, otherwise)
        term.role, term.fitness = <Role><int>fit[0], fit[1]
        if (phrases and count and term.role == PERSON and term.length <= 2
                and (term - 1).role == PERSON and (term - 1).length == 1):
            append(term - 1, term)
            continue
        if MARKS <= term.shape <= BLANK:
            term.role = UNFIT
        elif numbers:
            pass
        elif is_own is not None and term.length > 1 and is_own(word):
            term.role, term.fitness = ALONE if term.role == UNFIT else term.role, 1
        elif term.shape == NUMBER or (term.shape == HAN_WITH_DIGITS and is_amount(word)):
            term.role = CODE if phrases and count and (term - 1).role == NOUN and is_code(pairs, k) else UNFIT
            term.fitness = 1
        if count and term.length == 1 and term.role >= VERB:
            term.bound = (term - 1).shape == NUMBER or pairs[k - 1][1] in BINDING_TAGS
        count += 1
    for k in range(count):
        if terms[k].role != UNFIT and find(stopwords, key_from(terms[k].sum)):
            terms[k].role = UNFIT
    return count

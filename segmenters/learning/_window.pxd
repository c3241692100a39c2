from libc.math cimport fabsf
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from segmenters.learning._batch cimport Slots
from segmenters.learning._constants cimport Constants
from segmenters.learning._table cimport Table, extend
from segmenters.text._rules cimport ATOM_CUT, DIGIT, PUNCTUATION

cdef enum:
    WINDOW = 512  # a longer text is read in parts
    OVERREACH = 4  # sites past its end that may be read, to spare a branch, but never used
    ROLE_COUNT = 32

cdef enum Source:  # what a row of weights belongs to
    CHARACTER, TAGGED_CHARACTER, BIGRAM, SOURCES

cdef enum Mark:
    PREFIX = 1  # of a longer counted string
    DEMANDED = 2  # the user had to make it a word, and has kept it one since
    NAMED = 4  # likewise, and sent it on its own or as a span
    REJECTED = 8  # the user had to take it apart, and has not made it a word since
    HAS_MIXTURE = 16  # of a bigram: ADPMM has classes for it
    SEEN_JOINED = 32  # of a bigram: it was judged so at least once
    SEEN_CUT = 64
    SEEN = SEEN_JOINED | SEEN_CUT
    DOUBTED_JOIN = 128  # of a bigram: one such judgment was held back, to wait for a second
    DOUBTED_CUT = 256
    DOUBTED_WORD = 512  # of a common or unlikely word: one correction has disputed whether it is one
    SEEN_UNMARKED = 1024  # of a bigram: the model cut it, and a correction by spans left it so
    NUMBERED = 2048  # with some number it is a name, which has a row under its own digits

cdef struct Weight:
    float mean
    float precision  # gained so far, beyond that of the prior

cdef struct Row:  # of a string, or of a tagged character; it fills one cache line
    uint64_t key
    uint8_t yes, no  # how often the string was a word in the corrections, and how often it was not
    uint16_t marks
    uint16_t standing  # `standing_of` those three, kept because it is read far more often than they change
    uint16_t contexts  # of a bigram: the `context_bit` of each context in which the user overturned it
    Weight weights[6]

cdef struct Site:  # a character, and the gap before it
    # Valid until the table is next edited. Those of characters are there only after `fetch_characters`.
    const Row* rows[<int>SOURCES]
    uint64_t bigram  # the key of the two characters around the gap
    uint32_t char_  # as `general_char` gives it
    float score  # the base model's
    short before, after  # how far from the gap the base model's nearest other cuts are
    uint8_t cut, alone, within
    uint8_t shape  # the cut, with `before` and `after` up to 3
    # The Standing of the character, of the longer strings from the gap to those two cuts, and of both together
    uint8_t own, left, right, whole
    uint8_t covering, ending, opening  # the best Match that lies so to the gap
    uint8_t term_over, term_beside  # the best Term, likewise
    uint8_t grade, sides  # from `grade_words`
    uint8_t contested  # whatever the habits are: at first, by a word that the user demanded

cdef struct Window:
    Slots text
    const Constants* constants
    Site* sites  # [-1 .. length]; those at -1 and at length hold no character
    Site space[WINDOW + 2 + OVERREACH]


cdef inline uint64_t either(bint condition, uint64_t yes, uint64_t no) noexcept nogil:
    """Without a branch."""
    return no ^ (yes ^ no) & -<uint64_t>condition


cdef inline uint32_t general_char(const Slots* text, Py_ssize_t i) noexcept nogil:
    """Folded, and any digit is "0"."""
    return either(text.kinds[i] == DIGIT, ord("0"), text.chars[i])


cdef inline bint is_open(const Slots* text, int i) noexcept nogil:
    """Whether the rules leave this gap to a model."""
    return <uint8_t>(text.rules[i] + ATOM_CUT - 1) < 2 * ATOM_CUT - 1


cdef inline bint has_marked_edge(const Slots* text, int start, int end) noexcept nogil:
    """Whether the string opens or ends with punctuation, as a word hardly ever does."""
    return end - start > 1 and (text.kinds[start] == PUNCTUATION or text.kinds[end - 1] == PUNCTUATION)


cdef inline float sign_of(const Site* site) noexcept nogil:
    return 2 * site.cut - 1


cdef inline float prior_of(const Site* site, const Constants* constants) noexcept nogil:
    """What the regression starts from."""
    return site.score / (1 + fabsf(site.score) / constants.ceiling) + constants.loyalty * sign_of(site)


cdef inline int opposite_mark(const Site* site) noexcept nogil:
    """What a bigram's row has once the user has judged it otherwise than the model does here."""
    return SEEN_CUT >> site.cut


cdef inline int doubted_mark(int judgment) noexcept nogil:
    return DOUBTED_CUT if judgment > 0 else DOUBTED_JOIN


cdef inline void take_scores(Window* window) noexcept nogil:
    """Once the text is weighed."""
    cdef Py_ssize_t i
    for i in range(window.text.length + 1):
        window.sites[i].score = window.text.scores[i]


cdef inline uint64_t key_at(const Site* site, Source source) noexcept nogil:
    """Only a site with a character has a TAGGED_CHARACTER."""
    if source == BIGRAM:
        return site.bigram
    return extend(0 if source == CHARACTER else (1 + 2 * site.cut + site[1].cut) << 21, site.char_)


cdef Py_ssize_t window_end(const Slots* batch, Py_ssize_t start, Py_ssize_t text_end) noexcept nogil
cdef void read_window(Window* window, Table rows) noexcept nogil
cdef void fetch_characters(Window* window, Table rows, const short* gaps, int count) noexcept nogil

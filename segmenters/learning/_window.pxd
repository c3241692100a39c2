from libc.math cimport fabsf
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from segmenters.learning._batch cimport Slots
from segmenters.learning._constants cimport Constants
from segmenters.learning._table cimport Table, extend
from segmenters.text._rules cimport ATOM_CUT, DIGIT, LANES, PUNCTUATION

cdef enum:
    WINDOW = 512  # a longer text is read in parts, and shorter ones may share a window
    SITES = WINDOW + 2 * LANES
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

# Site i is character i and the gap before it, and site `text.length` holds no character. Each property has an
# array of its own, so that a loop over all sites can take LANES of them at a time.
cdef struct Window:
    Slots text
    const Constants* constants
    # From `read_window`.
    uint32_t char_[SITES]  # as `general_char` gives it
    uint8_t inner[SITES]  # whether the gap is at no end of the window or of a text; no string lies over another
    uint64_t bigram[SITES]  # the key of the two characters around the gap
    const Row* rows[<int>SOURCES][SITES]  # valid until the table is next edited
    uint16_t marks[SITES]  # these three are copies from the bigram's row
    uint16_t contexts[SITES]
    uint8_t standing[SITES]
    uint8_t disputed[SITES]  # whether a correction has spoken against the model about that bigram
    uint8_t cut[SITES]  # by the base model
    short before[SITES]  # how far from the gap the base model's nearest other cuts are
    short after[SITES]
    uint8_t shape[SITES]  # the cut, with `before` and `after` up to 3
    uint8_t alone[SITES]  # the character's role as a word, and inside one
    uint8_t within[SITES]
    # From `take_scores`.
    float score[SITES]  # the base model's
    # From `match_words`.
    uint8_t left[SITES]  # the Standing of the longer strings from the gap to those two cuts, and of both together
    uint8_t right[SITES]
    uint8_t whole[SITES]
    uint8_t covering[SITES]  # the best Match that lies so to the gap
    uint8_t ending[SITES]
    uint8_t opening[SITES]
    uint8_t term_over[SITES]  # the best Term, likewise
    uint8_t term_beside[SITES]
    uint8_t contested[SITES]  # by a word that the user demanded, whatever the habits are
    # From `fetch_characters`, like the rows of characters, and `grade_words`: only around the gaps that are scored.
    uint8_t own[SITES]  # the Standing of the character; a copy, since learning moves the rows
    uint8_t grade[SITES]
    uint8_t sides[SITES]


cdef inline Py_ssize_t padded(const Window* window) noexcept nogil:
    """The count of sites, in whole LANES. A loop may go so far; what it works out past the last is never used."""
    return window.text.length + LANES & -LANES


cdef inline Py_ssize_t far_left(const Window* window, Py_ssize_t gap) noexcept nogil:
    """The site two characters before the gap. For the first gap it is one that holds no character."""
    return gap - 2 if gap > 1 else window.text.length


cdef inline uint32_t general_char(const Slots* text, Py_ssize_t i) noexcept nogil:
    """Folded, and any digit is "0"."""
    cdef uint32_t char_ = text.chars[i]
    return char_ ^ (char_ ^ ord("0")) & -<uint32_t>(text.kinds[i] == DIGIT)  # no branch, and no masked load


cdef inline bint is_open(const Slots* text, Py_ssize_t i) noexcept nogil:
    """Whether the rules leave this gap to a model."""
    return <uint8_t>(text.rules[i] + ATOM_CUT - 1) < 2 * ATOM_CUT - 1


cdef inline bint has_marked_edge(const Slots* text, int start, int end) noexcept nogil:
    """Whether the string opens or ends with punctuation, as a word hardly ever does."""
    return end - start > 1 and (text.kinds[start] == PUNCTUATION or text.kinds[end - 1] == PUNCTUATION)


cdef inline float sign_of(const Window* window, Py_ssize_t gap) noexcept nogil:
    return 2 * window.cut[gap] - 1


cdef inline float prior_of(const Window* window, Py_ssize_t gap) noexcept nogil:
    """What the regression starts from."""
    cdef float score = window.score[gap]
    return score / (1 + fabsf(score) / window.constants.ceiling) + window.constants.loyalty * sign_of(window, gap)


cdef inline uint16_t opposite_mark(const Window* window, Py_ssize_t gap) noexcept nogil:
    """What a bigram's row has once the user has judged it otherwise than the model does here."""
    return SEEN_JOINED if window.cut[gap] else SEEN_CUT


cdef inline int doubted_mark(int judgment) noexcept nogil:
    return DOUBTED_CUT if judgment > 0 else DOUBTED_JOIN


cdef inline void take_scores(Window* window) noexcept nogil:
    """Once the text is weighed."""
    memcpy(window.score, window.text.scores, sizeof(float) * (window.text.length + 1))


cdef inline uint64_t key_at(const Window* window, Py_ssize_t i, Source source) noexcept nogil:
    """Only a site with a character has a TAGGED_CHARACTER."""
    if source == BIGRAM:
        return window.bigram[i]
    return extend(0 if source == CHARACTER else (1 + 2 * window.cut[i] + window.cut[i + 1]) << 21, window.char_[i])


cdef Py_ssize_t window_end(const Slots* batch, Py_ssize_t start, Py_ssize_t text_end) noexcept nogil
cdef void read_window(Window* window, Table rows) noexcept nogil
cdef void fetch_characters(Window* window, Table rows, const short* gaps, int count) noexcept nogil

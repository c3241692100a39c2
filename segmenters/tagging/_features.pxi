# What the tagger sees of a word and its neighbours. The decoder and the trainer both include this.
#
# Words that were seen with the same tags about as often share a profile, which lists the tags worth trying.
# A feature is hashed to a place among the weights, and its weight for tag t stands t places further on.
# A glance at a few features settles most words. The doubtful ones then get a close look, which also sees the
# tags that the glance gave their neighbours.

from libc.stdint cimport int32_t, uint16_t, uint32_t, uint64_t

from segmenters.tagging._spelling cimport BLANK, SHAPES, key_of, mixed, shape_of
from segmenters.tagging._table cimport Table, find, table_of

cdef enum:
    MOST_TAGS = 1024  # as in lexicon.py, like the next two
    LABEL_BITS = 12
    LABEL_PARTS = 3
    MOST_FEATURES = 48
    MARGIN = 2  # the words before and after a sentence, which stand for its edges

# The first SHAPES profiles are those of unseen words.
cdef struct Profile:
    int32_t first, count  # its part of the candidates
    int32_t guess  # stands for its two likeliest tags
    int32_t rare  # whether its words were seen too seldom to have weights of their own

cdef struct Lexicon:
    Table table  # from a word to its profile << LABEL_BITS | its label in the word lists
    const Profile* profiles
    const uint16_t* candidates
    const uint16_t* label_parts  # [label, LABEL_PARTS] what each word list says
    uint64_t places  # at which a feature's weights may start

cdef struct Word:
    const uint32_t* chars
    Py_ssize_t length
    Py_ssize_t number  # among the words of its text; below zero for an edge
    uint32_t identity, profile, label, guess
    uint32_t tag
    bint open  # whether its tag may still change

cdef uint32_t no_character = 0


cdef inline void mark_edge(Word* word) noexcept nogil:
    word[0] = Word(&no_character, 1, -1, 0xFFFFFFFFU, 0xFFFFFFFFU, 0, 0xFFFFFFFFU, MOST_TAGS, False)


cdef inline void settle_profile(const Lexicon* lexicon, Word* word, uint32_t entry) noexcept nogil:
    """`word.identity` holds the low half of its key."""
    word.label = entry & (1 << LABEL_BITS) - 1
    word.profile = entry >> LABEL_BITS
    if word.profile < SHAPES:
        word.profile = shape_of(word.chars, word.length)
    cdef const Profile* profile = &lexicon.profiles[word.profile]
    word.guess = profile.guess if word.profile >= SHAPES else ~(word.label << 4 | word.profile) - 1
    word.identity = word.guess if profile.rare else word.identity
    word.tag, word.open = lexicon.candidates[profile.first], profile.count > 1


cdef inline uint32_t place(const Lexicon* lexicon, uint64_t feature, uint32_t a, uint32_t b) noexcept nogil:
    cdef uint64_t multiplier = mixed(mixed(feature, 1), 2) | 1  # the compiler works this out
    return (((<uint64_t>a << 32 | b) + 0x2545F4914F6CDD1DULL) * multiplier >> 32) * lexicon.places >> 32


cdef inline uint32_t last_of(const Word* word) noexcept nogil:
    return word.chars[word.length - 1]


cdef inline uint32_t size_of(const Word* word) noexcept nogil:
    return min(word.length, 5)


cdef inline uint32_t likeliest(const Lexicon* x, const uint32_t* chars, Py_ssize_t length) noexcept nogil:
    """The guess for a part of a word, taken as a word."""
    cdef uint32_t entry = find(&x.table, key_of(chars, length))
    return x.profiles[entry >> LABEL_BITS].guess if entry >> LABEL_BITS else ~entry


cdef inline int spelling_features(const Lexicon* x, const Word* w, uint32_t* out) noexcept nogil:
    cdef const uint32_t* chars = w.chars
    cdef Py_ssize_t length = w.length
    cdef uint32_t first = chars[0], last = last_of(w), size = size_of(w), before = w[-1].tag
    out[0] = place(x, 28, w.profile, w.label)
    out[1] = place(x, 29, w.profile, before)
    out[2] = place(x, 32, w.guess, size << 16 | before)
    out[3] = place(x, 33, w.label, w[1].tag)
    out[4] = place(x, 34, w[-1].identity, size)
    out[5] = place(x, 35, w[1].identity, size)
    if length < 2:
        return 6
    cdef uint32_t second = chars[1], next_to_last = chars[length - 2]
    cdef uint32_t repeats = (first == second) | (last == next_to_last) << 1 | (first == next_to_last) << 2
    cdef uint32_t stem = likeliest(x, chars, length - 1), head = likeliest(x, chars + length - 1, 1)
    out[6] = place(x, 36, first, 0)
    out[7] = place(x, 37, last, 0)
    out[8] = place(x, 38, repeats << 4 | size, w.label)
    out[9] = place(x, 39, stem << 3 | size, head)
    out[10] = place(x, 40, stem, last)
    out[11] = place(x, 41, first, likeliest(x, chars + 1, length - 1))
    if length < 3:
        return 12
    out[12] = place(x, 42, first, second)
    out[13] = place(x, 43, next_to_last, last)
    out[14] = place(x, 44, second, 0)
    out[15] = place(x, 44 if length > 3 else 45, next_to_last, 0)
    out[16] = place(x, 46, likeliest(x, chars, 2) << 3 | size, likeliest(x, chars + length - 2, 2))
    return 17


cdef inline int features(const Lexicon* x, const Word* w, bint closely, uint32_t* out) noexcept nogil:
    """Writes the places of the features of `w`, and gives their number."""
    cdef bint rare = x.profiles[w.profile].rare
    cdef uint32_t size = size_of(w), before = w[-1].tag, after = w[1].tag
    out[0] = place(x, 0, w.identity, w.profile)
    out[1] = place(x, 1, w.identity, w[-1].guess)
    out[2] = place(x, 2, w.identity, w[1].guess)
    out[3] = place(x, 3, w[-1].identity, 0)
    out[4] = place(x, 4, w[1].identity, 0)
    out[5] = place(x, 5, w.chars[0], size) if rare else place(x, 6, w.identity, 0)
    out[6] = place(x, 7, last_of(w), size) if rare else place(x, 8, w.profile, 0)
    if not (rare or closely):
        return 7
    cdef int k, count = 7
    if rare:
        for k in range(LABEL_PARTS):
            out[count] = place(x, 22, x.label_parts[LABEL_PARTS * w.label + k], k << 4 | size)
            count += 1
    if not closely:
        return count
    out += count
    out[0] = place(x, 9, w.identity, w[-1].identity)
    out[1] = place(x, 10, w.identity, w[1].identity)
    out[2] = place(x, 11, w.identity, before << 16 | after)
    out[3] = place(x, 12, w[-2].identity, 0)
    out[4] = place(x, 13, w[2].identity, 0)
    out[5] = place(x, 14, w[-2].tag << 16 | before, size)
    out[6] = place(x, 15, after << 16 | w[2].tag, size)
    out[7] = place(x, 16, before << 16 | after, size)
    out[8] = place(x, 17, w[1].profile, size)
    out[9] = place(x, 18, w.guess, size_of(w - 1) << 24 | size_of(w + 1) << 16 | before)
    out[10] = place(x, 19, last_of(w - 1), size)
    out[11] = place(x, 20, w[1].chars[0], size << 4 | size_of(w + 1))
    out[12] = place(x, 21, last_of(w + 1), size << 4 | size_of(w + 1))
    return count + 13 + (spelling_features(x, w, out + 13) if rare else 0)


cdef Lexicon lexicon_of(object checked) except *:
    """Valid while `checked`, a lexicon.Lexicon, lives."""
    cdef const int32_t[:, ::1] profiles = checked.profiles
    cdef const uint16_t[::1] candidates = checked.candidates
    cdef const uint16_t[:, ::1] parts = checked.label_parts
    return Lexicon(
        table_of(checked.table), <const Profile*>&profiles[0, 0], &candidates[0], &parts[0, 0], checked.places
    )

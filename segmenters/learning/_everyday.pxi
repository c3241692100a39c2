# What ordinary Chinese is like, whichever model cuts: its everyday words, and its commonest strings.

cdef enum:
    GRADES = 5  # of a word's frequency; 0 is no everyday word
    FREQUENT = 3  # the grade from which one wrong click in a word would show in other text
    LONGEST_EVERYDAY = 4
    BUCKET_BITS = 15
    BUCKETS = 1 << BUCKET_BITS

# [bucket, slot] 13 bits of a word's key, and its grade. A Table would be 16 times as large and miss the cache.
# A full bucket leaves out its rarest words, which the regression can bear.
cdef uint16_t everyday[BUCKETS][4]
cdef Table common = None


cdef void enter_everyday(uint64_t key, int grade) noexcept:
    cdef uint16_t* slots = everyday[key >> 64 - BUCKET_BITS]
    cdef int k
    for k in range(4):
        if slots[k] == 0:
            slots[k] = key & 0xFFF8 | grade
            return


cdef int load_everyday() except -1:
    """Not at import, since most programs never learn."""
    global common
    cdef uint64_t key = 0
    cdef Py_UCS4 char_
    cdef int grade
    if common is not None:
        return 0
    cdef Table table = Table(16)
    for string in files("segmenters.learning").joinpath("common.txt").read_text("utf-8").split():
        for char_ in <str>string:
            key = extend(key, char_)
        table.edit(key)
        key = 0
    by_count = common_words()
    if common is None:  # another thread may have come first; from here on this one keeps the GIL
        for count, words in by_count.items():
            grade = 1 + (count >= 128) + (count >= 1024) + (count >= 8192)
            for char_ in <str?>words + " ":
                if char_ != " ":
                    key = extend(key, char_)
                elif key:
                    enter_everyday(key, grade)
                    key = 0
        common = table
    return 0


cdef inline bint is_common(uint64_t key) noexcept nogil:
    """Whether ordinary text is so full of the string that it takes two corrections to change its cuts."""
    return (<const uint64_t*>find(common, key))[0] != 0


cdef inline uint64_t everyday_key(const Site* first, int length) noexcept nogil:
    """Of a string that is too long to be an everyday word, only enough is read to miss them all."""
    cdef uint64_t key = first[1].bigram
    cdef int k
    for k in range(2, min(length, <int>LONGEST_EVERYDAY + 1)):
        key = extend(key, first[k].char_)
    return key


cdef inline int grade_at(uint64_t key) noexcept nogil:
    cdef const uint16_t* slots = everyday[key >> 64 - BUCKET_BITS]
    cdef int k, grade = 0
    for k in range(4):
        grade = max(grade, (slots[k] & 7) * ((slots[k] ^ key) & 0xFFF8 == 0))
    return grade


cdef inline int grade_of(const Site* first, int length) noexcept nogil:
    """0 for a single character too."""
    return grade_at(everyday_key(first, length)) if length > 1 else 0


cdef void grade_words(Window* window, const short* gaps, int count) noexcept nogil:
    """Looks up the string between the model's next cuts around each gap and, inside a word, its two parts."""
    cdef uint64_t keys[WINDOW]
    cdef Site* site
    cdef int k
    for k in range(count):
        site = window.sites + gaps[k]
        keys[k] = everyday_key(site - site.before, site.before + site.after)
        prefetch_memory(everyday[keys[k] >> 64 - BUCKET_BITS])
    for k in range(count):
        site = window.sites + gaps[k]
        site.grade = grade_at(keys[k])
        if not site.cut:
            site.sides = 2 * (grade_of(site - site.before, site.before) > 0) + (grade_of(site, site.after) > 0)

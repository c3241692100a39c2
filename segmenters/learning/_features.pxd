from segmenters.learning._window cimport Source, Window

cpdef enum Feature:  # constants.py gives each its variance, by this name in lower case
    # Those of particular characters, whose weights are in rows.
    OWN_BIGRAM, BIGRAM_BEFORE, BIGRAM_AFTER
    LEFT_CHARACTER, RIGHT_CHARACTER, LEFT_CHARACTER_BY_CUT, FAR_LEFT_CHARACTER, RIGHT_CHARACTER_AS_CUT
    # The general ones, whose weights are in one array.
    VERDICT
    LEFT_ROLE, RIGHT_ROLE, ROLES, ROLES_BY_CUTS, LEFT_ROLE_BY_SHAPE
    WORD_OVER, WORD_ENDING, WORD_OPENING, WHOLE_STANDING, TERM_OVER, TERM_BESIDE
    BAND
    RIGHT_STANDING, STANDINGS_BY_CUT, OWN_STANDING, KNOWN_SIDES
    GRADE, EVERYDAY_SIDES, LEFT_ROLE_BY_GRADE
    INNER_ROLES, ROLES_BEFORE, FAR_RIGHT_ROLE

cdef enum:
    SPARSE = <int>VERDICT
    FEATURES = <int>FAR_RIGHT_ROLE + 1

cdef struct Place:  # of a sparse feature's weight
    int site
    Source source
    int field

cdef struct Features:  # where the weights of one gap are, by Feature
    Place sparse[SPARSE]
    int dense[FEATURES]
    int starts[FEATURES]  # of all the weights of each dense one
    int size  # of the array, as far as it is laid out

cdef int weight_count() noexcept
cdef void list_features(const Window* window, int gap, bint verdict, Features* features) noexcept nogil
cdef float weight_of_verdict(const float* dense, bint cut) noexcept nogil
cdef float habit_at(const float* dense, const Window* window, int gap) noexcept nogil
cdef void add_habits(const float* dense, const Window* window, float* habits) noexcept nogil
cdef void add_bigrams(const Window* window, const short* gaps, int count, float* scores) noexcept nogil
cdef void add_up(const float* dense, const Window* window, const short* gaps, int count, float* scores) noexcept nogil

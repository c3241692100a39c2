from libc.stdint cimport int16_t, uint8_t, uint64_t

from segmenters.learning._table cimport Table

cdef enum:
    MAX_SAMPLES = 27
    MAX_CLASSES = 9

cdef struct Samples:  # of one bigram, oldest first
    uint64_t key
    uint8_t count
    uint8_t adjustments  # how often alpha was doubled and psi shrunk
    int16_t values[MAX_SAMPLES]  # 2 * (value in steps) + (1 if judged a cut)

cdef struct Class:
    float mean
    float sharpness  # 1 / (2 * variance)
    float height  # log(share of the samples / standard deviation)

cdef struct Mixture:  # of one bigram that has had an intervention
    uint64_t key
    int count
    unsigned int cuts  # bit k: class k is tagged as separated
    Class classes[MAX_CLASSES]
    int unused


cdef inline bint classify(const Mixture* mixture, float value) noexcept nogil:
    """Whether naive Bayes puts `value` in a separated class. Without classes, the threshold decides."""
    cdef int k, best = 0
    cdef float distance, density, highest = 0
    if mixture.count == 0:
        return value > 0
    for k in range(mixture.count):
        distance = value - mixture.classes[k].mean
        density = mixture.classes[k].height - distance * distance * mixture.classes[k].sharpness
        if k == 0 or density > highest:
            best, highest = k, density
    return mixture.cuts >> best & 1


cdef int judge(Table samples, Table mixtures, uint64_t bigram, float value, bint cut) except -1 nogil

"""The adaptive Dirichlet process mixture of Chen et al. (2013), one for each bigram.

A sample is the base model's score of one occurrence, with the user's judgment of it.
"""

from libc.math cimport lgamma, log, sqrt
from libc.stdint cimport int8_t
from libc.string cimport memmove, memset

from segmenters.learning._table cimport extend, find

import numpy as np

cdef enum:
    STEPS = 256  # samples closer than 1 / STEPS are one value
    SWEEPS = 3
    MAX_ROUNDS = 6  # of clustering, in one intervention
    MAX_ADJUSTMENTS = 8

cdef double LIMIT = 60
cdef double ALPHA = 0.05, ALPHA_FACTOR = 2.0
cdef double PSI = 4.0, PSI_FACTOR = 0.9
cdef double KAPPA = 0.05
cdef int NU = 2

SAMPLES_BYTES = sizeof(Samples)
MIXTURE_BYTES = sizeof(Mixture)

# [degrees of freedom] the part of Student's density that depends on them alone
cdef double student_factors[64]
for degrees in range(1, 64):
    student_factors[degrees] = np.exp(lgamma((degrees + 1) / 2.0) - lgamma(degrees / 2.0))

cdef struct Prior:  # Dirichlet process with a normal-inverse-gamma base
    double alpha, psi, mean

cdef struct Cluster:
    int size, cuts
    double total, squares
    double centre, spread, factor  # of its posterior predictive, a Student's t


cdef inline double deviations(const Cluster* c, const Prior* prior) noexcept nogil:
    """The posterior sum of squared deviations."""
    cdef double pulled = c.total + KAPPA * prior.mean
    return prior.psi + c.squares + KAPPA * prior.mean * prior.mean - pulled * pulled / (KAPPA + c.size)


cdef inline void move(Cluster* c, const Prior* prior, int sample, int change) noexcept nogil:
    """Adds a sample to a cluster (change 1) or takes it out (-1)."""
    cdef double value = <double>(sample >> 1) / STEPS
    c.size += change
    c.cuts += change * (sample & 1)
    c.total += change * value
    c.squares += change * value * value
    c.centre = (c.total + KAPPA * prior.mean) / (KAPPA + c.size)
    c.spread = deviations(c, prior) * (KAPPA + c.size + 1) / (KAPPA + c.size)
    c.factor = (c.size if c.size else prior.alpha) * student_factors[NU + c.size] / sqrt(c.spread)


cdef inline double attraction(const Cluster* c, double value) noexcept nogil:
    """Equation 5: the cluster's size, or alpha for an empty one, times its predictive density."""
    cdef double base = 1 / sqrt(1 + (value - c.centre) * (value - c.centre) / c.spread), result = c.factor
    cdef int exponent = NU + c.size + 1
    while exponent:
        if exponent & 1:
            result *= base
        base *= base
        exponent >>= 1
    return result


cdef int cluster(
    const Samples* samples, const Prior* prior, int sweeps, uint64_t* random, int* classes
) noexcept nogil:
    """Collapsed Gibbs sampling (Neal's algorithm 3). Returns how many samples disagree with their class."""
    cdef Cluster clusters[MAX_CLASSES]
    cdef double cumulative[MAX_CLASSES]
    cdef double total
    cdef int sweep, i, k, sample, disagreeing = 0
    cdef bint opened
    memset(clusters, 0, sizeof(clusters))
    for k in range(MAX_CLASSES):
        move(&clusters[k], prior, 0, 0)
    for i in range(samples.count):  # the chain starts from the two judged groups
        classes[i] = samples.values[i] & 1
        move(&clusters[classes[i]], prior, samples.values[i], 1)
    for sweep in range(sweeps):
        for i in range(samples.count):
            sample = samples.values[i]
            move(&clusters[classes[i]], prior, sample, -1)
            total, opened = 0, False
            for k in range(MAX_CLASSES):
                if clusters[k].size or not opened:
                    total += attraction(&clusters[k], <double>(sample >> 1) / STEPS)
                    opened |= clusters[k].size == 0
                cumulative[k] = total
            random[0] = extend(random[0], i)
            total *= (random[0] >> 11) / <double>(1ULL << 53)
            k = 0
            while k < MAX_CLASSES - 1 and cumulative[k] <= total:
                k += 1
            classes[i] = k
            move(&clusters[k], prior, sample, 1)
    for k in range(MAX_CLASSES):
        disagreeing += min(clusters[k].cuts, clusters[k].size - clusters[k].cuts)
    return disagreeing


cdef void tag(const Samples* samples, const Prior* prior, const int* classes, Mixture* mixture) noexcept nogil:
    """Each cluster becomes a class. One that is still mixed becomes two, as far as there is room."""
    cdef Cluster groups[2 * MAX_CLASSES]
    cdef int i, k, largest
    cdef double variance
    cdef uint64_t key = mixture.key
    memset(groups, 0, sizeof(groups))
    memset(mixture, 0, sizeof(Mixture))
    mixture.key = key
    for i in range(samples.count):
        move(&groups[2 * classes[i] + (samples.values[i] & 1)], prior, samples.values[i], 1)
    largest = 2 * classes[samples.count - 1] + (samples.values[samples.count - 1] & 1)  # the latest first
    while groups[largest].size and mixture.count < MAX_CLASSES:
        variance = deviations(&groups[largest], prior) / (NU + groups[largest].size)
        mixture.classes[mixture.count] = Class(
            groups[largest].centre, 0.5 / variance, log(groups[largest].size / sqrt(variance))
        )
        mixture.cuts |= (largest & 1) << mixture.count
        mixture.count += 1
        groups[largest].size = 0
        for k in range(2 * MAX_CLASSES):
            if groups[k].size > groups[largest].size:
                largest = k


cdef void adapt(Samples* samples, Mixture* mixture) noexcept nogil:
    """Algorithm 1. The seed comes from the samples, so equal histories give equal classes."""
    cdef int classes[MAX_SAMPLES]
    cdef Prior prior = Prior(ALPHA, PSI, 0)
    cdef uint64_t random = samples.key
    cdef int i, cuts = 0
    for i in range(samples.count):
        prior.mean += <double>(samples.values[i] >> 1) / STEPS / samples.count
        random = extend(random, <unsigned short>samples.values[i])
        cuts += samples.values[i] & 1
        classes[i] = 0
    for i in range(samples.adjustments):
        prior.alpha *= ALPHA_FACTOR
        prior.psi *= PSI_FACTOR
    if 0 < cuts < samples.count:  # otherwise every clustering gives the same answers
        for i in range(MAX_ROUNDS):
            if cluster(samples, &prior, SWEEPS, &random, classes) == 0 or samples.adjustments == MAX_ADJUSTMENTS:
                break
            samples.adjustments += 1
            prior.alpha *= ALPHA_FACTOR
            prior.psi *= PSI_FACTOR
    tag(samples, &prior, classes, mixture)


cdef inline int steps_of(float value) noexcept nogil:
    return <int>((min(max(value, -LIMIT), LIMIT) + LIMIT) * STEPS + 0.5) - <int>(LIMIT * STEPS)


cdef inline int position(const Samples* samples, int steps) noexcept nogil:
    """Where the sample of this value is, or `count`."""
    cdef int i = 0
    while i < samples.count and samples.values[i] >> 1 != steps:
        i += 1
    return i


cdef void record(Samples* samples, float value, bint cut) noexcept nogil:
    """Replaces the sample of the same value or, when full, the oldest of the commoner judgment."""
    cdef int steps = steps_of(value), i, cuts = 0
    cdef int dropped = position(samples, steps)
    if dropped == MAX_SAMPLES:
        for i in range(MAX_SAMPLES):
            cuts += samples.values[i] & 1
        dropped = 0
        while (samples.values[dropped] & 1) != (2 * cuts > MAX_SAMPLES):
            dropped += 1
    if dropped == samples.count:
        samples.count += 1
    memmove(&samples.values[dropped], &samples.values[dropped + 1], 2 * (samples.count - 1 - dropped))
    samples.values[samples.count - 1] = 2 * steps + cut


cdef int judge(Table samples, Table mixtures, uint64_t bigram, float value, bint cut) except -1 nogil:
    """Takes in one judgment. Returns whether it was an intervention: one that the classes got wrong."""
    cdef Samples* own = <Samples*>samples.edit(bigram)
    record(own, value, cut)
    if classify(<Mixture*>find(mixtures, bigram), value) == cut:
        return False
    adapt(own, <Mixture*>mixtures.edit(bigram))
    return True


cdef inline uint64_t bigram_key(uint64_t bigram) noexcept nogil:
    return extend(extend(0, bigram >> 32), bigram & 0xFFFFFFFFU)


def observe(Table samples not None, Table mixtures not None, const uint64_t[::1] bigrams,
            const float[::1] values, const int8_t[::1] judgments):
    """Decides each occurrence in turn, and then learns from its judgment, if it has one."""
    if not bigrams.shape[0] == values.shape[0] == judgments.shape[0]:
        raise ValueError("bigrams, values and judgments must have one length")
    decisions = np.empty(bigrams.shape[0], np.bool_)
    cdef uint8_t[::1] decided = decisions.view(np.uint8)
    cdef const Samples* own
    cdef uint64_t key
    cdef Py_ssize_t i
    cdef int at
    with nogil:
        for i in range(bigrams.shape[0]):
            key = bigram_key(bigrams[i])
            own = <Samples*>find(samples, key)
            at = position(own, steps_of(values[i]))
            if at < own.count:
                decided[i] = own.values[at] & 1
            else:
                decided[i] = classify(<Mixture*>find(mixtures, key), values[i])
            if judgments[i]:
                judge(samples, mixtures, key, values[i], judgments[i] > 0)
    return decisions


def knowledge(Table samples not None, Table mixtures not None, uint64_t bigram):
    """The bigram's samples (value, cut), its classes (mean, variance, cut), and its count of adjustments."""
    cdef const Samples* own = <Samples*>find(samples, bigram_key(bigram))
    cdef const Mixture* m = <Mixture*>find(mixtures, bigram_key(bigram))
    return (
        [(<double>(own.values[i] >> 1) / STEPS, bool(own.values[i] & 1)) for i in range(own.count)],
        [(m.classes[k].mean, 0.5 / m.classes[k].sharpness, bool(m.cuts >> k & 1)) for k in range(m.count)],
        own.adjustments,
    )


def draw_classes(values, double alpha, double psi, double mean, int sweeps, uint64_t seed):
    """The class of each distinct value after one run of the sampler alone."""
    cdef Samples samples
    cdef Prior prior = Prior(alpha, psi, mean)
    cdef int classes[MAX_SAMPLES]
    samples.count = 0
    for value in values:
        record(&samples, value, False)
    cluster(&samples, &prior, sweeps, &seed, classes)
    return [classes[i] for i in range(samples.count)]

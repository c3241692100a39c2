/* The decoder's forward-backward pass. The tags and `steps` are as _chain.pxi describes them.

   A character's four values are two pairs, (M, E) and (B, S), so that each operation serves two tags. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "segmenters/_wide.h"

/* The natural logarithm of a positive normal number, to six digits. Unlike the C library's, it is the same
   on every host, and the compiler can take four at once. */
static inline float plain_log(float x) {
    int32_t bits, exponent;
    float mantissa;
    memcpy(&bits, &x, 4);
    exponent = (bits - 0x3F3504F3) >> 23; /* leaves the mantissa between the roots of 1/2 and 2 */
    bits -= exponent * (1 << 23);
    memcpy(&mantissa, &bits, 4);
    float z = (mantissa - 1) / (mantissa + 1), square = z * z;
    return (float)exponent * 0.69314718f + z * (2 + square * (0.66666667f + square * (0.4f + square * 0.29f)));
}

#if defined(__GNUC__) && !defined(QIEFEN_PLAIN_C)
typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));
static inline Pair pair_of(double a, double b) { return (Pair){a, b}; }
static inline double left_of(Pair p) { return p[0]; }
static inline double right_of(Pair p) { return p[1]; }
static inline Pair times(Pair p, Pair q) { return p * q; }
static inline Pair plus(Pair p, Pair q) { return p + q; }
#else
typedef struct { double a, b; } Pair;
static inline Pair pair_of(double a, double b) { Pair p = {a, b}; return p; }
static inline double left_of(Pair p) { return p.a; }
static inline double right_of(Pair p) { return p.b; }
static inline Pair times(Pair p, Pair q) { return pair_of(p.a * q.a, p.b * q.b); }
static inline Pair plus(Pair p, Pair q) { return pair_of(p.a + q.a, p.b + q.b); }
#endif

/* No tag counts as less likely than e^-24 beside its best rival, so four steps cannot leave a double's range. */
enum { FAINTEST = 24 * 256, STEPS_UNSCALED = 4 };
#define LEAST_ODDS 1e-11

static inline int is_out_of_range(double total) { return total < 1e-40 || total > 1e40; }

static inline Pair twice(double x) { return pair_of(x, x); }
static inline Pair lefts(Pair p, Pair q) { return pair_of(left_of(p), left_of(q)); }
static inline Pair rights(Pair p, Pair q) { return pair_of(right_of(p), right_of(q)); }
static inline Pair mixed(Pair p, Pair by_p, Pair q, Pair by_q) { return plus(times(p, by_p), times(q, by_q)); }

static inline void keep_in_range(Pair *joined, Pair *cut) {
    Pair sum = plus(*joined, *cut);
    double total = left_of(sum) + right_of(sum);
    if (is_out_of_range(total)) {
        *joined = times(*joined, twice(1 / total));
        *cut = times(*cut, twice(1 / total));
    }
}

/* How likely each of a character's tags is beside the best of them. */
static inline double factor_of(const float *decay, int deficit) {
    return decay[deficit < FAINTEST ? deficit : FAINTEST];
}

static inline void find_factors(const int16_t *emissions, const float *decay, Pair *factors) {
    int m = emissions[0], e = emissions[1], b = emissions[2], s = emissions[3];
    int inner = m > e ? m : e, first = b > s ? b : s, best = inner > first ? inner : first;
    factors[0] = pair_of(factor_of(decay, best - m), factor_of(decay, best - e));
    factors[1] = pair_of(factor_of(decay, best - b), factor_of(decay, best - s));
}

#ifdef QIEFEN_AVX2
#include "segmenters/crf/_marginals_avx2.h"
#endif

/* The odds of a cut before each of `length` > 0 characters. `scratch` holds 12 * (length + 3) doubles.
   Three more `emissions` may be read, and three more `odds` written. */
static inline void find_odds(const int16_t *emissions, const int8_t *rules, const double *steps, const float *decay,
                             ptrdiff_t length, double *scratch, float *odds) {
#ifdef QIEFEN_AVX2
    if (takes_avx2(length)) {
        find_odds_avx2(emissions, rules, steps, decay, length, scratch, odds);
        return;
    }
#endif
    Pair *factors = (Pair *)scratch, *alpha = factors + 2 * length;
    for (ptrdiff_t i = 0; i < length; i++) {
        find_factors(emissions + 4 * i, decay, factors + 2 * i);
        if (rules[i] >= 2 || rules[i] <= -2) factors[2 * i + (rules[i] < 0)] = twice(0); /* ATOM_CUT, ATOM_JOIN */
    }
    Pair from_m = pair_of(steps[0], steps[1]), from_e = pair_of(steps[2], steps[3]);
    Pair from_b = pair_of(steps[4], steps[5]), from_s = pair_of(steps[6], steps[7]);
    Pair *beta = alpha + 2 * length;
    Pair me = alpha[0] = twice(0), bs = alpha[1] = factors[1];
    Pair back_me = beta[2 * length - 2] = pair_of(0, 1), back_bs = beta[2 * length - 1] = pair_of(0, 1);
    /* Each step waits for the one before, so the two directions run side by side. */
    for (ptrdiff_t i = 1, j = length - 1; i < length; i++, j--) {
        Pair joined = mixed(lefts(me, me), from_m, lefts(bs, bs), from_b);
        Pair cut = mixed(rights(me, me), from_e, rights(bs, bs), from_s);
        me = times(joined, factors[2 * i]), bs = times(cut, factors[2 * i + 1]);
        Pair next_me = times(back_me, factors[2 * j]), next_bs = times(back_bs, factors[2 * j + 1]);
        Pair open = lefts(next_me, next_bs), closed = rights(next_me, next_bs);
        back_me = mixed(open, lefts(from_m, from_e), closed, rights(from_m, from_e));
        back_bs = mixed(open, lefts(from_b, from_s), closed, rights(from_b, from_s));
        if (i % STEPS_UNSCALED == 0) keep_in_range(&me, &bs), keep_in_range(&back_me, &back_bs);
        alpha[2 * i] = me, alpha[2 * i + 1] = bs, beta[2 * j - 2] = back_me, beta[2 * j - 1] = back_bs;
    }
    for (ptrdiff_t i = 0; i < length; i++) {
        Pair joined = times(alpha[2 * i], beta[2 * i]), cut = times(alpha[2 * i + 1], beta[2 * i + 1]);
        Pair both = plus(lefts(joined, cut), rights(joined, cut));
        both = plus(both, times(pair_of(right_of(both), left_of(both)), twice(LEAST_ODDS)));
        odds[i] = (float)(right_of(both) / left_of(both));
    }
}

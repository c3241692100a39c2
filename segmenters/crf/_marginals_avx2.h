/* `find_odds` of _marginals.h with a character's four values in one register. Each sum and product is the same. */
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

typedef uint16_t Deficit __attribute__((may_alias)); /* an index into `decay` */

/* Those of four characters' tags. */
AVX2 static inline __m256i deficits_of(const int16_t *emissions) {
    __m256i tags = _mm256_loadu_si256((const __m256i *)emissions);
    __m256i best = _mm256_max_epi16(tags, _mm256_shuffle_epi32(tags, 0xB1));
    best = _mm256_max_epi16(best, _mm256_or_si256(_mm256_slli_epi32(best, 16), _mm256_srli_epi32(best, 16)));
    return _mm256_min_epi16(_mm256_subs_epi16(best, tags), _mm256_set1_epi16(FAINTEST));
}

AVX2 static inline __m256d in_range(__m256d values) {
    __m128d sum = _mm_add_pd(_mm256_castpd256_pd128(values), _mm256_extractf128_pd(values, 1));
    double total = sum[0] + sum[1];
    return is_out_of_range(total) ? _mm256_mul_pd(values, _mm256_set1_pd(1 / total)) : values;
}

AVX2 static void find_odds_avx2(const int16_t *emissions, const int8_t *rules, const double *steps, const float *decay,
                                ptrdiff_t length, double *scratch, float *odds) {
    __m256d *factors = (__m256d *)(((uintptr_t)scratch + 31) & ~(uintptr_t)31);
    __m256d *alpha = factors + length, *beta = alpha + length + 3;
    for (ptrdiff_t i = 0; i < length; i += 4) alpha[i / 4] = (__m256d)deficits_of(emissions + 4 * i);
    for (ptrdiff_t i = 0; i < length; i++) {
        const Deficit *d = (const Deficit *)alpha + 4 * i;
        factors[i] = _mm256_cvtps_pd((__m128){decay[d[0]], decay[d[1]], decay[d[2]], decay[d[3]]});
        if (rules[i] >= 2 || rules[i] <= -2) ((Pair *)factors)[2 * i + (rules[i] < 0)] = twice(0);
    }
    __m256d from_low = _mm256_loadu_pd(steps), from_high = _mm256_loadu_pd(steps + 4);
    __m256d to_open = {steps[0], steps[2], steps[4], steps[6]}, to_closed = {steps[1], steps[3], steps[5], steps[7]};
    __m256d ahead = alpha[0] = (__m256d){0, 0, factors[0][2], factors[0][3]};
    __m256d back = beta[length - 1] = (__m256d){0, 1, 0, 1};
    for (ptrdiff_t i = 1, j = length - 1; i < length; i++, j--) {
        ahead = _mm256_permute4x64_pd(ahead, 0x50) * from_low + _mm256_permute4x64_pd(ahead, 0xFA) * from_high;
        ahead *= factors[i], back *= factors[j];
        back = _mm256_permute4x64_pd(back, 0x88) * to_open + _mm256_permute4x64_pd(back, 0xDD) * to_closed;
        if (i % STEPS_UNSCALED == 0) ahead = in_range(ahead), back = in_range(back);
        alpha[i] = ahead, beta[j - 1] = back;
    }
    for (ptrdiff_t i = length; i < length + 3; i++) alpha[i] = beta[i] = _mm256_set1_pd(1);
    for (ptrdiff_t i = 0; i < length; i += 4) {
        __m256d first = _mm256_hadd_pd(alpha[i] * beta[i], alpha[i + 1] * beta[i + 1]);
        __m256d last = _mm256_hadd_pd(alpha[i + 2] * beta[i + 2], alpha[i + 3] * beta[i + 3]);
        __m256d joined = _mm256_permute2f128_pd(first, last, 0x20), cut = _mm256_permute2f128_pd(first, last, 0x31);
        _mm_storeu_ps(odds + i, _mm256_cvtpd_ps((cut + joined * LEAST_ODDS) / (joined + cut * LEAST_ODDS)));
    }
}

/* The best path through the tags M, E, B, S. `steps` is as _chain.pxi describes it.

   Scores are whole numbers that stay below 2^24, so floats hold them exactly and ties fall alike on every host. */
#include <math.h>
#include <stddef.h>
#include <stdint.h>

#if (defined(__SSE2__) || defined(_M_X64)) && !defined(QIEFEN_PLAIN_C)
#include <emmintrin.h>

/* Moves `best` on by one character. Bit t of the result is the k of the step that reached tag t. */
static inline int advance(float *best, const float *steps, const int16_t *emissions, const float *bars) {
    __m128i narrow = _mm_loadl_epi64((const __m128i *)emissions);
    __m128 gains = _mm_cvtepi32_ps(_mm_srai_epi32(_mm_unpacklo_epi16(narrow, narrow), 16));
    gains = _mm_add_ps(gains, _mm_loadu_ps(bars));
    /* Each character waits for the one before, so all that can be is added without `best`. */
    __m128 v = _mm_loadu_ps(best);
    __m128 low = _mm_add_ps(_mm_unpacklo_ps(v, v), _mm_add_ps(gains, _mm_loadu_ps(steps)));
    __m128 high = _mm_add_ps(_mm_unpackhi_ps(v, v), _mm_add_ps(gains, _mm_loadu_ps(steps + 4)));
    _mm_storeu_ps(best, _mm_max_ps(low, high));
    return _mm_movemask_ps(_mm_cmpgt_ps(high, low));
}
#else
static inline int advance(float *best, const float *steps, const int16_t *emissions, const float *bars) {
    float before[4] = {best[0], best[1], best[2], best[3]};
    int pointers = 0;
    for (int t = 0; t < 4; t++) {
        float low = before[t >> 1] + steps[t], high = before[2 + (t >> 1)] + steps[4 + t];
        best[t] = (high > low ? high : low) + (emissions[t] + bars[t]);
        pointers |= (high > low) << t;
    }
    return pointers;
}
#endif

/* Writes 0 or 1 for each of the `length` + 1 gaps, where `length` > 0. */
static inline void find_best_path(const int16_t *emissions, const int8_t *rules, const float *steps, ptrdiff_t length,
                                  uint8_t *cuts) {
    /* The tags that a gap's rule bars: none, those after a cut, and those after a join. */
    static const float bars[3][4] = {{0, 0, 0, 0}, {0, 0, -INFINITY, -INFINITY}, {-INFINITY, -INFINITY, 0, 0}};
    static const uint8_t bars_of_rule[8] = {0, 0, 2, 2, 0, 1, 1, 0}; /* by its last three bits */
    float best[4] = {-INFINITY, -INFINITY, emissions[2], emissions[3]};
    for (ptrdiff_t i = 1; i < length;) {
        for (ptrdiff_t end = i + 128 < length ? i + 128 : length; i < end; i++)
            cuts[i] = (uint8_t)advance(best, steps, emissions + 4 * i, bars[bars_of_rule[rules[i] & 7]]);
        float top = best[1] > best[3] ? best[1] : best[3];
        for (int t = 0; t < 4; t++) best[t] -= top;
    }
    unsigned tag = best[3] > best[1] ? 3 : 1;
    for (ptrdiff_t i = length - 1; i > 0; i--) {
        tag = tag >> 1 | (2u * cuts[i] >> tag & 2);
        cuts[i] = tag & 1;
    }
    cuts[0] = cuts[length] = 1;
}

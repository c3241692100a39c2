/* The best path through the tags M, E, B, S. `steps` is as _chain.pxi describes it.

   Scores are whole numbers that stay below 2^24, so floats hold them exactly and ties fall alike on every host. */
#include <math.h>
#include <stddef.h>
#include <stdint.h>

#include "segmenters/_wide.h"

typedef struct {
    float steps[8][8];   /* [the last three bits of a gap's rule] without those to the tags that it bars */
    uint32_t before[16]; /* [what `advance` gave] byte t is 8 times the tag before t */
} Moves;

static inline void find_moves(const int16_t *steps, Moves *moves) {
    for (int rule = -3; rule <= 4; rule++)
        for (int k = 0; k < 8; k++) {
            int barred = k & 2 ? rule <= -2 : rule == 2 || rule == 3; /* ATOM_JOIN, ATOM_CUT and their hard kinds */
            moves->steps[rule & 7][k] = barred ? -INFINITY : steps[k];
        }
    for (uint32_t choices = 0; choices < 16; choices++) {
        moves->before[choices] = 0;
        for (uint32_t t = 0; t < 4; t++) moves->before[choices] |= 8 * (t >> 1 | (choices >> t & 1) << 1) << 8 * t;
    }
}

#if (defined(__SSE2__) || defined(_M_X64)) && !defined(QIEFEN_PLAIN_C)
#include <emmintrin.h>

/* Moves `best` on by one character. Bit t of the result is the k of the step that reached tag t. */
static inline int advance(float *best, const float *steps, const int16_t *emissions) {
    __m128i narrow = _mm_loadl_epi64((const __m128i *)emissions);
    __m128 gains = _mm_cvtepi32_ps(_mm_srai_epi32(_mm_unpacklo_epi16(narrow, narrow), 16));
    /* Each character waits for the one before, so all that can be is added without `best`. */
    __m128 v = _mm_loadu_ps(best);
    __m128 low = _mm_add_ps(_mm_unpacklo_ps(v, v), _mm_add_ps(gains, _mm_loadu_ps(steps)));
    __m128 high = _mm_add_ps(_mm_unpackhi_ps(v, v), _mm_add_ps(gains, _mm_loadu_ps(steps + 4)));
    _mm_storeu_ps(best, _mm_max_ps(low, high));
    return _mm_movemask_ps(_mm_cmpgt_ps(high, low));
}
#else
static inline int advance(float *best, const float *steps, const int16_t *emissions) {
    float before[4] = {best[0], best[1], best[2], best[3]};
    int choices = 0;
    for (int t = 0; t < 4; t++) {
        float low = before[t >> 1] + steps[t], high = before[2 + (t >> 1)] + steps[4 + t];
        best[t] = (high > low ? high : low) + emissions[t];
        choices |= (high > low) << t;
    }
    return choices;
}
#endif

/* Writes 0 for a join and more for a cut, for each of the `length` + 1 gaps, where `length` > 0. */
WIDE static void find_best_path(const int16_t *emissions, const int8_t *rules, const Moves *moves, ptrdiff_t length,
                                uint8_t *cuts) {
    float best[4] = {-INFINITY, -INFINITY, emissions[2], emissions[3]};
    for (ptrdiff_t i = 1; i < length;) {
        for (ptrdiff_t end = i + 128 < length ? i + 128 : length; i < end; i++)
            cuts[i] = (uint8_t)advance(best, moves->steps[rules[i] & 7], emissions + 4 * i);
        float top = best[1] > best[3] ? best[1] : best[3];
        for (int t = 0; t < 4; t++) best[t] -= top;
    }
    uint32_t place = 8 * (best[3] > best[1] ? 3 : 1); /* of the tag's byte */
    for (ptrdiff_t i = length - 1; i > 0; i--) {
        place = moves->before[cuts[i]] >> (place & 31);
        cuts[i] = place & 8;
    }
    cuts[0] = cuts[length] = 1;
}

/* Plain C, written so that compilers turn it into vector instructions. */
#include <stdint.h>

#define fetch_soon(address) __builtin_prefetch(address)

#define LANE 16

/* `width` is a multiple of LANE. */
static inline void add_row(int16_t *__restrict sums, const int8_t *__restrict row, int width) {
    for (; width > 0; width -= LANE, sums += LANE, row += LANE) {
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC unroll 1 /* unrolled first, the loop would stay scalar */
#endif
        for (int k = 0; k < LANE; k++) sums[k] += row[k];
    }
}

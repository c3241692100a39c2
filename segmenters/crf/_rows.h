/* Adding rows of 16 int16 weights. Anchored at a, a row scores the four characters a - 1 .. a + 2. */
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(QIEFEN_PLAIN_C)

typedef int16_t whole_row __attribute__((vector_size(32), aligned(2), may_alias));
typedef int16_t half_row __attribute__((vector_size(16), aligned(2), may_alias));
typedef int16_t tag_scores __attribute__((vector_size(8), aligned(2), may_alias));
typedef int64_t two_characters __attribute__((vector_size(16)));

static inline void add_row(int16_t *scores, const int16_t *row) {
    for (int k = 0; k < 2; k++) ((half_row *)scores)[k] += ((const half_row *)row)[k];
}

/* Adds the rows of `count` anchors in a row. `places` is [rows][stride], and holds offsets into `weights`. */
static inline void add_anchors(int16_t *scores, const int16_t *weights, const uint32_t *places, int rows, int stride,
                               ptrdiff_t count) {
    /* Rows overlap, and a load that straddles a recent store must wait. So the open sums stay in registers. */
    half_row low = {0}, high = {0};
    for (ptrdiff_t a = 0; a < count; a++) {
        union { whole_row whole; half_row halves[2]; } sum = {*(const whole_row *)(weights + places[a])};
        for (int k = 1; k < rows; k++) sum.whole += *(const whole_row *)(weights + places[k * stride + a]);
        two_characters first = (two_characters)(low + sum.halves[0]), last = (two_characters)(high + sum.halves[1]);
        ((tag_scores *)scores)[a] += (tag_scores)first[0];
        low = (half_row)(two_characters){first[1], last[0]};
        high = (half_row)(two_characters){last[1], 0};
    }
    *(half_row *)(scores + 4 * count) += low;
    ((tag_scores *)scores)[count + 2] += (tag_scores)((two_characters)high)[0];
}

#else /* The same for compilers without GCC's vectors. */

static inline void add_row(int16_t *scores, const int16_t *row) {
    for (int k = 0; k < 16; k++) scores[k] = (int16_t)(scores[k] + row[k]);
}

static inline void add_anchors(int16_t *scores, const int16_t *weights, const uint32_t *places, int rows, int stride,
                               ptrdiff_t count) {
    for (ptrdiff_t a = 0; a < count; a++)
        for (int k = 0; k < rows; k++) add_row(scores + 4 * a, weights + places[k * stride + a]);
}

#endif

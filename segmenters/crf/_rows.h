/* Adding rows of 16 int16 weights with the vector instructions that every 64-bit processor has. */
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(QIEFEN_PLAIN_C)

typedef int16_t half_row __attribute__((vector_size(16), aligned(2), may_alias));
typedef int16_t tag_scores __attribute__((vector_size(8), aligned(2), may_alias));
typedef int64_t two_characters __attribute__((vector_size(16)));

/* The scores so far of the four characters around an anchor. */
typedef struct { half_row low, high; } Window;

static inline void add_row(int16_t *scores, const int16_t *row) {
    for (int k = 0; k < 2; k++) ((half_row *)scores)[k] += ((const half_row *)row)[k];
}

/* Adds one anchor's rows, adds the first character's scores, now complete, to `done`, and moves on. */
static inline void slide(Window *window, int16_t *done, const int16_t *weights, const size_t *rows, int count) {
    half_row low = {0}, high = {0};
    for (int k = 0; k < count; k++) {
        const half_row *row = (const half_row *)(weights + 16 * rows[k]);
        low += row[0], high += row[1];
    }
    two_characters first = (two_characters)(low + window->low), last = (two_characters)(high + window->high);
    *(tag_scores *)done += (tag_scores)first[0];
    window->low = (half_row)(two_characters){first[1], last[0]};
    window->high = (half_row)(two_characters){last[1], 0};
}

#else /* The same for compilers without GCC's vectors. */

typedef struct { int16_t scores[16]; } Window;

static inline void add_row(int16_t *scores, const int16_t *row) {
    for (int k = 0; k < 16; k++) scores[k] = (int16_t)(scores[k] + row[k]);
}

static inline void slide(Window *window, int16_t *done, const int16_t *weights, const size_t *rows, int count) {
    for (int k = 0; k < count; k++) add_row(window->scores, weights + 16 * rows[k]);
    for (int k = 0; k < 4; k++) done[k] = (int16_t)(done[k] + window->scores[k]);
    for (int k = 0; k < 16; k++) window->scores[k] = k < 12 ? window->scores[k + 4] : 0;
}

#endif

/* AVX2 on the processors that have it. It changes how many numbers an instruction takes, and never a result. */
#pragma once
#include <stdint.h> /* which says whether the C library is glibc */

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define QIEFEN_AVX2
#endif

#if defined(QIEFEN_AVX2) && !defined(QIEFEN_PLAIN_C)
/* The function, with all that it calls, is compiled twice, and the loader picks one. */
#define WIDE __attribute__((target_clones("avx2", "default"), flatten))
/* For code that is written twice. */
#define takes_avx2(length) __builtin_cpu_supports("avx2")
#else
#define WIDE
/* In `make check-kernels`, both versions get their share of the texts. */
#define takes_avx2(length) ((length) % 2 && __builtin_cpu_supports("avx2"))
#endif

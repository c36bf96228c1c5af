/* The library picks AVX2 loops at run time, so the level set does too. */
#ifndef BENCH_REGIONS_WIDE_H
#define BENCH_REGIONS_WIDE_H

#include <stdlib.h>

/* Clones need the GNU C library's loader, and break under the sanitisers. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define WIDE __attribute__((target_clones("avx2", "default")))
#else
#define WIDE
#endif

#endif

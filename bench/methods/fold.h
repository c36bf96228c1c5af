/* Numbering a ring's vertices 0, n - 1, 1, n - 2, ... puts neighbours at most two places apart, so
 * that a cyclic matrix becomes a band. Each vertex has two rows, x and then y. */
#ifndef BENCH_METHODS_FOLD_H
#define BENCH_METHODS_FOLD_H

#include <stddef.h>

static inline size_t folded(size_t i, size_t n) {
    return 2 * i < n ? 2 * i : 2 * (n - i) - 1;
}

#endif

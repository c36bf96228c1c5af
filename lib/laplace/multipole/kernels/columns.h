/* The columns of a block of the near field. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_COLUMNS_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_COLUMNS_H

#include "laplace/multipole/kernels/numbers.h"

typedef float narrow __attribute__((vector_size(LANES * sizeof(float))));

/* Entries from `index` on, in either precision. */
INLINE wide load_entries(bool single, const char *block, size_t index) {
    if (!single) {
        return load((const double *)block + index, LANES, 0);
    }
    const float *entries = (const float *)block + index;
#if LANES == 2
    return (wide){entries[0], entries[1]};
#elif LANES == 4
    return _mm256_cvtps_pd(_mm_loadu_ps(entries));
#else
    return _mm512_cvtps_pd(_mm256_loadu_ps(entries));
#endif
}

INLINE void store_entries(bool single, char *block, size_t index, wide entries) {
    if (single) {
        const narrow rounded = __builtin_convertvector(entries, narrow);
        memcpy((float *)block + index, &rounded, sizeof rounded);
    } else {
        store((double *)block + index, LANES, entries);
    }
}

/* The mean logs of one source. Each angle is given twice: measured from a direction that is fixed
 * at the target's start, and from one at its end. */
typedef struct {
    double real[SLOTS + LANES], entering[SLOTS + LANES], leaving[SLOTS];
    wide_mask crossed[SLOTS / LANES];
} mean_logs;

INLINE void store_column(bool angles, const polyflow_sum_plan *plan, const mean_logs *means,
                         char *column) {
    for (size_t s = 0; s < SLOTS; s += LANES) {
        const wide2 here = angles ? load2(means->real + s, means->leaving + s)
                                  : (wide2){load(means->real + s, LANES, 0), splat(0)};
        if (angles) {
            const wide2 rise = minus(load2(means->real + s + 1, means->entering + s + 1), here);
            store_entries(plan->single, column, s, rise.x);
            store_entries(plan->single, column, SLOTS + s, rise.y);
        } else {
            store_entries(plan->single, column, s, here.x);
        }
    }
}

#endif

/* Smoothing of a periodic sequence. */
#ifndef POLYFLOW_CORE_FILTER_H
#define POLYFLOW_CORE_FILTER_H

#include <string.h>

/* Each pass takes the mean with the weights 1, `centre`, 1. The values gain `lap` in each lap of
 * the ring. `padded` is scratch for n + 2. */
static inline void filter_ring(double *restrict values, size_t n, double centre, double lap,
                               size_t passes, double *restrict padded) {
    const double share = 1 / (centre + 2);
    for (size_t pass = 0; pass < passes; pass++) {
        memcpy(padded + 1, values, n * sizeof *values);
        padded[0] = values[n - 1] - lap;
        padded[n + 1] = values[0] + lap;
        for (size_t j = 0; j < n; j++) {
            values[j] = share * (padded[j] + padded[j + 2] + centre * padded[j + 1]);
        }
    }
}

#endif

/* The LAPACK calls in which a step's cost is counted. Each returns the seconds of the fastest of
 * `repeats` calls, without the filling of the matrix. */
#ifndef BENCH_STEPS_YARDSTICKS_H
#define BENCH_STEPS_YARDSTICKS_H

#include <stddef.h>

/* Both on a diagonally dominant matrix with `bands` bands on each side. */
double time_dgbsv(size_t order, size_t bands, int repeats);
double time_dpbsv(size_t order, size_t bands, int repeats);

double time_dgetrf(size_t order, int repeats);

#endif

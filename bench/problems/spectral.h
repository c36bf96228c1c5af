/* Converged solutions by Fourier collocation, which shares no method with any polygon scheme. */
#ifndef BENCH_PROBLEMS_SPECTRAL_H
#define BENCH_PROBLEMS_SPECTRAL_H

#include "problems/problem.h"

#include <stddef.h>

/* Solves with `modes` Fourier modes and writes `count` points of the final curve. Both are powers
 * of two, and `count` is the larger. */
void solve_spectrally(const problem *task, size_t modes, vec2 *points, size_t count);

#endif

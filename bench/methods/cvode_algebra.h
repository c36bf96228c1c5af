/* All the O(N) work that CVODE asks for, compiled with the benchmark's flags. Debian 12 builds
 * SUNDIALS without optimisation, which makes its own vectors and band solver several times slower.
 */
#ifndef BENCH_METHODS_CVODE_ALGEBRA_H
#define BENCH_METHODS_CVODE_ALGEBRA_H

#include <sundials/sundials_linearsolver.h>

enum {
    CVODE_BANDS = 5
};

/* Replaces the operations of a serial vector, and so of its clones. */
void tune_vector(N_Vector vector);

/* LU without pivoting, for a band matrix stored with CVODE_BANDS bands on each side and no more. */
SUNLinearSolver create_tuned_solver(SUNContext context);

#endif

/* A dense system that is solved again and again while its matrix drifts. GMRES on the factors of
 * an older matrix costs O(N^2); they are renewed when the extra iterations have cost as much as
 * new ones would. Iterations are bound by memory, so large LU factors are kept in single precision
 * for as long as that serves. */
#ifndef POLYFLOW_SOLVE_LAGGED_FACTORS_H
#define POLYFLOW_SOLVE_LAGGED_FACTORS_H

#include "solve/gmres.h"

#include <stdbool.h>

typedef struct {
    size_t order;
    bool definite;    /* symmetric positive definite, and given by its lower triangle */
    double *matrix;   /* column-major; the caller writes it before each solve */
    double *solution; /* of the last solve, and the guess for the next */
    bool renewed;     /* the last solve factorised its own matrix */

    /* Private. */
    bool single;
    void *factors;
    double *correction;
    float *rounded;
    int *pivots;
    size_t credit; /* the extra iterations that the factors may yet cause; 0 without factors */
    polyflow_gmres gmres;
} polyflow_lagged;

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_lagged_layout(polyflow_lagged *system, size_t order, bool definite,
                            polyflow_arena *arena);

/* False if the matrix is singular, or anything is not finite. */
bool polyflow_lagged_solve(polyflow_lagged *system, const double *rhs);

/* After a successful solve: overwrites `rhs` with roughly its solution for the matrix last
 * factorised. */
void polyflow_lagged_estimate(const polyflow_lagged *system, double *rhs);

#endif

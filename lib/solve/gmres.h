/* Right-preconditioned GMRES, without restarts. It is the flexible form, so a preconditioner need
 * not be exactly linear: single precision will do. */
#ifndef POLYFLOW_SOLVE_GMRES_H
#define POLYFLOW_SOLVE_GMRES_H

#include "core/memory.h"

#include <polyflow/status.h>

/* Writes y from x. The two never overlap. */
typedef polyflow_status (*polyflow_operator_fn)(void *context, const double *x, double *y);

typedef struct {
    void *context;
    polyflow_operator_fn apply;        /* the matrix */
    polyflow_operator_fn precondition; /* roughly its inverse, or null */
} polyflow_operator;

typedef struct {
    size_t order, capacity;

    /* Of the last solve. */
    size_t iterations;
    double residual;

    /* Private. */
    double *basis, *directions, *triangle, *cosine, *sine, *projection;
} polyflow_gmres;

/* Takes the arrays for up to `capacity` iterations, for a polyflow_layout_fn. */
void polyflow_gmres_layout(polyflow_gmres *gmres, size_t order, size_t capacity,
                           polyflow_arena *arena);

/* Iterates from x = 0 until |b - A x| <= `reduction` |b|, or `limit` iterations or the capacity are
 * spent, and leaves |b - A x| / |b| in `residual`: NaN if anything was not finite. It fails only
 * with a callback's status. `x` may be `b`. */
polyflow_status polyflow_gmres_solve(polyflow_gmres *gmres, const polyflow_operator *matrix,
                                     const double *b, double reduction, size_t limit, double *x);

#endif

/* What potential.h solves. */
#ifndef POLYFLOW_LAPLACE_RINGS_PROBLEM_H
#define POLYFLOW_LAPLACE_RINGS_PROBLEM_H

#include "solve/cyclic_band.h"

#include <stdbool.h>

/* Where the function is harmonic, and bounded but for the net gains. */
typedef enum {
    SIDE_INSIDE,
    SIDE_OUTSIDE,
    SIDE_BOTH
} polyflow_side;

typedef struct {
    const double *value; /* at each vertex */

    /* Null, or a band of reach 1 or 2 for each ring: the boundary value is value + response * flux.
     * It should be roughly a positive multiple of -d^2/ds^2 of the flux per length. */
    const polyflow_cyclic_band *response;

    /* Each ring's net flux; its boundary values then hold up to a constant of its own. Round a
     * bounded part of a one-sided problem the gains must sum to zero. NaN, for SIDE_BOTH only: the
     * ring shares one constant with all other such rings, and the fluxes of all rings sum to zero.
     * Null means all NaN for SIDE_BOTH, and all 0 otherwise. */
    const double *gain;

    double reduction; /* of the residual, from that of a cold start */
    bool warm;        /* the last solution, if it had as many vertices, is worth trying */
} polyflow_potential_problem;

#endif

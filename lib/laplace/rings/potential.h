/* The flux of the harmonic function that has given values on a set of rings, in O(N).
 * equations.h has the method. */
#ifndef POLYFLOW_LAPLACE_RINGS_POTENTIAL_H
#define POLYFLOW_LAPLACE_RINGS_POTENTIAL_H

#include "laplace/ring_set.h"
#include "solve/cyclic_band.h"

#include <polyflow/status.h>
#include <stdbool.h>

/* Where the function is harmonic, and bounded but for the net gains. */
typedef enum {
    SIDE_INSIDE,
    SIDE_OUTSIDE,
    SIDE_BOTH
} polyflow_side;

typedef struct polyflow_potential polyflow_potential;

polyflow_status polyflow_potential_create(polyflow_side side, polyflow_potential **out);
void polyflow_potential_destroy(polyflow_potential *potential);

/* Copies the rings. `accuracy` is relative, of the sums. It allocates only when it outgrows what it
 * has. POLYFLOW_ERROR_DEGENERATE for an edge of no length. After a failure, set rings again before
 * solving. */
polyflow_status polyflow_potential_set_rings(polyflow_potential *potential, polyflow_ring_set rings,
                                             double accuracy, int threads);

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

/* flux[i] is the area per time that the region gains at vertex i. With u the function and n the
 * region's outward normal, the velocity is -du/dn inside, du/dn outside, and their sum for both.
 * POLYFLOW_ERROR_CONVERGENCE if it does not converge; `flux` is then unchanged. */
polyflow_status polyflow_potential_solve(polyflow_potential *potential,
                                         const polyflow_potential_problem *problem, double *flux);

/* Of the last solve. */
size_t polyflow_potential_iterations(const polyflow_potential *potential);

/* After a one-sided solve: the derivative out of the harmonic side, integrated over each edge. */
const double *polyflow_potential_outflow(const polyflow_potential *potential);

#endif

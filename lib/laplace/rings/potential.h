/* The flux of the harmonic function that has given values on a set of rings, in O(N).
 * equations.h has the method. */
#ifndef POLYFLOW_LAPLACE_RINGS_POTENTIAL_H
#define POLYFLOW_LAPLACE_RINGS_POTENTIAL_H

#include "laplace/ring_set.h"
#include "laplace/rings/problem.h"

#include <polyflow/status.h>

typedef struct polyflow_potential polyflow_potential;

polyflow_status polyflow_potential_create(polyflow_side side, polyflow_potential **out);
void polyflow_potential_destroy(polyflow_potential *potential);

/* Copies the rings. They may cross slightly, at an error in proportion to the length of the
 * overlap. `accuracy` is relative, of the sums. It allocates only when it outgrows what it has.
 * POLYFLOW_ERROR_DEGENERATE for an edge of no length. After a failure, set rings again before
 * solving. */
polyflow_status polyflow_potential_set_rings(polyflow_potential *potential, polyflow_ring_set rings,
                                             double accuracy, int threads);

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

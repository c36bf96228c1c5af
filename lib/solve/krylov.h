/* Newton's linear systems by GMRES on the system's own tangent, for Jacobians that are dense. */
#ifndef POLYFLOW_SOLVE_KRYLOV_H
#define POLYFLOW_SOLVE_KRYLOV_H

#include "solve/linear.h"

typedef struct {
    double accuracy; /* Newton's */
    double fidelity; /* the least share of an error that shows after preconditioning, up to 1 */
} polyflow_krylov_goal;

/* `preconditioner` solves roughly; it is taken over, also on failure. Factorising renews it alone,
 * since every solve uses the Jacobian at the last residual. `*goal` is read at each solve. */
polyflow_status polyflow_krylov_create(polyflow_pattern pattern, polyflow_linear *preconditioner,
                                       const polyflow_krylov_goal *goal, polyflow_linear **out);

#endif

/* Newton's linear systems by GMRES on the system's own tangent, for Jacobians that are dense. */
#ifndef POLYFLOW_SOLVE_KRYLOV_H
#define POLYFLOW_SOLVE_KRYLOV_H

#include "solve/linear.h"

/* `preconditioner` solves roughly; it is taken over, also on failure. Factorising renews it alone,
 * since every solve uses the Jacobian at the last residual. `*accuracy` is Newton's, and is
 * read at each solve. */
polyflow_status polyflow_krylov_create(polyflow_shape shape, polyflow_linear *preconditioner,
                                       const double *accuracy, polyflow_linear **out);

#endif

/* An O(N) approximate solver for a scheme whose law is not local, but declares its stiffness. */
#ifndef POLYFLOW_SCHEMES_STAND_IN_H
#define POLYFLOW_SCHEMES_STAND_IN_H

#include "schemes/equations.h"
#include "solve/linear.h"

/* `*motion` is read whenever the solver is used, and each factorisation writes the `*fidelity` of
 * polyflow_krylov_goal, so both must outlive it. Needs ring_fits_band(). */
polyflow_status polyflow_stand_in_create(polyflow_shape shape, const polyflow_motion *motion,
                                         double *fidelity, polyflow_linear **out);

#endif

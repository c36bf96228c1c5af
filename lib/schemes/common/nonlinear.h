/* Solves a scheme's equations by Newton's method, with the linear solver that suits the flow. */
#ifndef POLYFLOW_SCHEMES_COMMON_NONLINEAR_H
#define POLYFLOW_SCHEMES_COMMON_NONLINEAR_H

#include "schemes/common/preconditioner.h"
#include "schemes/common/scheme.h"
#include "solve/system.h"

typedef struct polyflow_nonlinear polyflow_nonlinear;

/* `pattern.reach` includes the flow's stencil, which is 0 if the flow is not local. */
polyflow_status polyflow_nonlinear_create(const polyflow_setup *setup, polyflow_pattern pattern,
                                          polyflow_nonlinear **out);

void polyflow_nonlinear_destroy(polyflow_nonlinear *solver);

/* Takes `z` from a guess to the root, to `accuracy` in its measured unknowns. The last residual was
 * taken one small correction before the root. On failure `z` holds no meaning. */
polyflow_status polyflow_nonlinear_solve(polyflow_nonlinear *solver, const polyflow_system *system,
                                         const polyflow_motion *motion, double accuracy, double *z);

#endif

/* Solves a scheme's equations by Newton's method, with the linear solver that suits the flow. */
#ifndef POLYFLOW_SCHEMES_EQUATIONS_H
#define POLYFLOW_SCHEMES_EQUATIONS_H

#include "flows/frame.h"
#include "schemes/scheme.h"
#include "solve/system.h"

typedef struct polyflow_equations polyflow_equations;

/* Where the law enters the equations. Only the Krylov solver needs to know. */
typedef struct {
    polyflow_frame *frames; /* an array: one for each stage */
    size_t frame_count;
    unsigned rows; /* bit k: equation k of a block reads the velocity; the fewer the better */
    double dt;     /* the step times its implicit share: dt / 2 for a midpoint rule */
} polyflow_motion;

/* `shape.reach` includes the flow's stencil, which is 0 if the flow is not local. */
polyflow_status polyflow_equations_create(const polyflow_setup *setup, polyflow_shape shape,
                                          polyflow_equations **out);

void polyflow_equations_destroy(polyflow_equations *equations);

/* Takes `z` from a guess to the root, to `accuracy` in its measured unknowns. The last residual was
 * taken one small correction before the root. On failure `z` holds no meaning. */
polyflow_status polyflow_equations_solve(polyflow_equations *equations,
                                         const polyflow_system *system,
                                         const polyflow_motion *motion, double accuracy, double *z);

#endif

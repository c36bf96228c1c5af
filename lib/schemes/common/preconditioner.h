/* An O(N) approximate solver for a scheme whose law is not local, but declares its stiffness. */
#ifndef POLYFLOW_SCHEMES_COMMON_PRECONDITIONER_H
#define POLYFLOW_SCHEMES_COMMON_PRECONDITIONER_H

#include "flows/common/frame.h"
#include "solve/linear.h"

/* Where the law enters the equations.  */
typedef struct {
    polyflow_frame *frames; /* an array: one for each stage */
    size_t frame_count;
    unsigned rows;       /* bit k: equation k of a block reads the velocity; the fewer the better */
    double dt;           /* the step times its implicit share: dt / 2 for a midpoint rule */
    bool rows_are_areas; /* a distance times the weight, and not a distance */
} polyflow_motion;

/* `*motion` is read whenever the solver is used, and each factorisation writes the `*fidelity` of
 * polyflow_krylov_goal, so both must outlive it. Needs ring_fits_band(). */
polyflow_status polyflow_preconditioner_create(polyflow_pattern pattern,
                                               const polyflow_motion *motion, double *fidelity,
                                               polyflow_linear **out);

#endif

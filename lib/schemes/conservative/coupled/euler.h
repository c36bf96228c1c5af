/* A linearly implicit Euler step of the normal form, for rings that the law couples.
 *
 * Each ring has the geometry and the stiffness of the normal form. The law sees the sites of all of
 * them in one frame. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_EULER_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_EULER_H

#include "schemes/common/stiffness.h"
#include "schemes/conservative/normal/motion.h"

typedef struct {
    polyflow_normal_motion motion;
    polyflow_stiffness stiffness;
    bool rigid; /* it has no tension of its own, so the flux only tells where the field takes it */
    vec2 drift; /* by the forces in a law of the caller's */
} polyflow_ring_form;

typedef struct {
    size_t count;  /* of rings */
    size_t *start; /* of each in the frame, and their end */
    polyflow_ring_form *forms;
    polyflow_frame frame;

    /* A ring may be far stiffer than the step is short, and must still drift with the field round
     * it. If this is set, nothing of its own pushes it along or holds it back. */
    bool drifts;

    double tolerance;
    int threads;
    double *gain; /* as in polyflow_implicit_problem */
    bool warm;    /* likewise */
    double h, *u; /* the last step */

    /* Private. */
    polyflow_cyclic_band *response;
    polyflow_gmres gmres;
    double *flux, *drag;
    bool same_sites;
} polyflow_coupled_euler;

/* Takes the arrays, for a polyflow_layout_fn. Ring k may have up to start[k + 1] - start[k] sites.
 */
void polyflow_coupled_euler_layout(polyflow_coupled_euler *euler, const polyflow_flow *flow,
                                   const size_t *start, size_t count, polyflow_arena *arena);

/* Makes the n vertices `x`, which stand about `shift`, the sites of ring k. The caller has set
 * `start`, and the frame's count, time and origin. */
void polyflow_coupled_euler_place(const polyflow_coupled_euler *euler, size_t k, const vec2 *x,
                                  size_t n, vec2 shift);

/* Once they are: finds the stiffness, which is imitated best for steps of h. */
polyflow_status polyflow_coupled_euler_linearise(polyflow_coupled_euler *euler, double h);

/* (I - h J) u = h u', less the frame's stream and the rings' drifts. Leaves each ring's stiffness
 * factorised for h. */
polyflow_status polyflow_coupled_euler_solve(polyflow_coupled_euler *euler, double h);

#endif

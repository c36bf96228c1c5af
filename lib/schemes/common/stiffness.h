/* The stiff part J of any law's Jacobian, when each site moves by u along its normal.
 *
 * With the Laplacian L = -d^2/ds^2, the surface stiffness and any tension s, and the rigidity B,
 *
 *   dkappa = L u / q      dpotential = s dkappa + B L L u      J u = q dv
 *
 * where q is a site's weight over its span: 1 on a smooth curve, and less at a corner. The law
 * itself gives dv. If it is local, J is a band; if not, a band preconditions GMRES. */
#ifndef POLYFLOW_SCHEMES_COMMON_STIFFNESS_H
#define POLYFLOW_SCHEMES_COMMON_STIFFNESS_H

#include "flows/common/frame.h"
#include "solve/cyclic_band.h"
#include "solve/gmres.h"

typedef struct {
    polyflow_frame *frame;
    double h, accuracy;
    double *q, *surface; /* q and s */
    polyflow_cyclic_band laplacian, jacobian, scratch[2];
    polyflow_cyclic_factors factors;
    polyflow_gmres gmres;
    double *bend; /* L u */
} polyflow_stiffness;

/* A ring must have more than twice this many sites. */
size_t polyflow_stiffness_reach(const polyflow_flow *flow);

/* Takes the arrays for as many sites as the frame was laid out for; those of GMRES only if it
 * `iterates`. */
void polyflow_stiffness_layout(polyflow_stiffness *stiffness, polyflow_frame *frame, bool iterates,
                               polyflow_arena *arena);

/* Finds J at the frame's last velocity. A declared stiffness is imitated best for steps of h. */
polyflow_status polyflow_stiffness_update(polyflow_stiffness *stiffness, double h);

/* Of I - h J. GMRES will solve to the distance `accuracy`. */
void polyflow_stiffness_factor(polyflow_stiffness *stiffness, double h, double accuracy);
polyflow_status polyflow_stiffness_solve(polyflow_stiffness *stiffness, double *rhs);

/* Whether J is not zero. */
bool polyflow_stiffness_is_felt(const polyflow_stiffness *stiffness);

/* The rate at which J damps a shift of the whole ring, which the law itself does not; or 0 if the
 * law cannot drive one. */
double polyflow_stiffness_shift_damping(const polyflow_stiffness *stiffness);

/* The same on the band alone, with the mass matrix of compact differences. */
void polyflow_stiffness_factor_compact(polyflow_stiffness *stiffness, double h);
void polyflow_stiffness_solve_compact(polyflow_stiffness *stiffness, double *rhs);

/* Corrects a solution by the multipliers, so that it keeps a fixed length to first order. The
 * tension that the law was given fits the ripples of the start, which the step removes. */
polyflow_status polyflow_stiffness_fix_length(polyflow_stiffness *stiffness, double *u);

/* How fast it turns a wave of four sites, over how fast it damps it. */
double polyflow_stiffness_dispersion(const polyflow_stiffness *stiffness);

#endif

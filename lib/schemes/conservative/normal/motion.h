/* The normal form of the conservative scheme: the rate at which the vertices move.
 *
 * Edge i has the length r_i and the tangent t_i. At vertex i the polygon turns by phi_i, its
 * bisector is the normal n_i, and c_i = cos(phi_i / 2). The area's gradient is a_i, and the
 * energy's is F_i: for the length, t_i - t_i+1.
 *
 *   l_i = (r_i + r_i+1) / 2      kappa_i = F_i . n_i / (l_i c_i)
 *   w_i = l_i (phi_i / 2) / tan(phi_i / 2)      a_i . X_i' = w_i v_i
 *
 * So the area changes at the rate sum w v, and the energy at sum kappa w v. For the length, kappa w
 * is phi at any corner. When u_i / c_i is the move along n_i, the lines of both edges move by u_i,
 * and the area swept is l_i u_i to first order. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_MOTION_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_MOTION_H

#include "core/ring.h"
#include "flows/common/frame.h"

typedef struct {
    polyflow_frame frame; /* its spacings are r */
    vec2 *tangent;
    double *cosine, *moment;
} polyflow_normal_motion;

static inline double span_at(const polyflow_frame *frame, size_t i) {
    return (frame->at.spacing[i] + frame->at.spacing[after(i, frame->count)]) / 2;
}

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_normal_motion_layout(polyflow_normal_motion *motion, const polyflow_flow *flow,
                                   size_t capacity, polyflow_arena *arena);

/* Makes the n vertices `x` the frame's sites. */
void polyflow_normal_motion_place(polyflow_normal_motion *motion, const vec2 *x, size_t n);

/* Also asks the law about them. The caller sets the frame's time and origin. */
polyflow_status polyflow_normal_motion_begin(polyflow_normal_motion *motion, const vec2 *x,
                                             size_t n);

/* u = h w v / l */
void polyflow_normal_motion_drift(const polyflow_normal_motion *motion, double h, double *u);

/* Writes the moved vertices. Each sweeps more area than l u, by a term in u^2: `share` times that
 * is added to its `surplus`. */
void polyflow_normal_motion_move(const polyflow_normal_motion *motion, const double *u, vec2 *x,
                                 double share, double *surplus);

#endif

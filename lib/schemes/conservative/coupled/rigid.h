/* A small ring that tension keeps round. Its stiffness would swamp the field that carries it, in
 * any solve that is not exact, so it moves as a whole. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_RIGID_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_RIGID_H

#include "flows/common/frame.h"

/* Whether it is a circle to the tolerance, and relaxes many times within a step of dt. */
bool polyflow_stays_round(const polyflow_flow *flow, const vec2 *x, size_t n, double dt,
                          double tolerance);

/* Writes the frame's polygon, shifted as the normal moves `u` would shift its centroid. */
void polyflow_move_rigidly(const polyflow_frame *frame, const double *u, vec2 *x);

#endif

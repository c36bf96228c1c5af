/* The multipliers of a fixed area and a fixed length, for a scheme that evaluates a law
 * explicitly. */
#ifndef POLYFLOW_FLOWS_COMMON_CONSTRAINTS_H
#define POLYFLOW_FLOWS_COMMON_CONSTRAINTS_H

#include "flows/common/frame.h"

/* Whether the last velocity needs a multiplier for the length. On a circle that keeps its area the
 * two constraints are one, and no equation determines it. */
bool polyflow_needs_tension(const polyflow_frame *frame);

/* Stands in for polyflow_frame_velocity with no multiplier. */
typedef polyflow_status (*polyflow_law_fn)(polyflow_frame *frame, void *context);

/* As polyflow_frame_velocity, with both multipliers found here. The tension joins the potential.
 * `law` may be null. */
polyflow_status polyflow_constrained_velocity(polyflow_frame *frame, polyflow_law_fn law,
                                              void *context);

#endif

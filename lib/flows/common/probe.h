/* Asking a law about sites that are slightly turned or shifted, to learn what kind of law it is. */
#ifndef POLYFLOW_FLOWS_COMMON_PROBE_H
#define POLYFLOW_FLOWS_COMMON_PROBE_H

#include "flows/common/frame.h"

/* The caller writes the sites into `point` and `normal`, and the rest into the frame. */
typedef struct {
    polyflow_frame frame;
    vec2 *point, *normal;
    double multiplier; /* of a fixed area */
    double *answer[3];
    bool met_jump; /* for its owner to clear */
} polyflow_probe;

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_probe_layout(polyflow_probe *probe, const polyflow_flow *flow, size_t capacity,
                           polyflow_arena *arena);

/* Gives every site this curvature and potential. */
void polyflow_probe_set_curvature(polyflow_probe *probe, double curvature);

/* Writes v with the normals turned left by `angle`, and the sites moved along their tangents. */
polyflow_status polyflow_probe_ask(polyflow_probe *probe, double angle, double slide, double *v);

/* Fits v = isotropic + advection . n about each normal. That is exact for a front in a stream. */
polyflow_status polyflow_probe_split(polyflow_probe *probe, double *isotropic, vec2 *advection);

/* Looks a few errors `allowed` ahead of each site, as its velocity `v` takes it, for a jump. It
 * marks those that one would send back: they must stand there, or every step would cross it and
 * return. */
polyflow_status polyflow_probe_jumps(polyflow_probe *probe, const double *v, double allowed,
                                     bool *held);

#endif

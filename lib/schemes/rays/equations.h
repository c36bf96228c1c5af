/* A law v(x, n, t) without curvature is a Hamilton-Jacobi equation. Its characteristics are rays,
 * each of which carries a piece of the front by itself. With n at the angle theta,
 *
 *   x' = v n + (dv/dtheta) t      theta' = -t . grad v
 *
 * For transport, v = u . n, the first is x' = u, and needs no normal. */
#ifndef POLYFLOW_SCHEMES_RAYS_EQUATIONS_H
#define POLYFLOW_SCHEMES_RAYS_EQUATIONS_H

#include "core/pool.h"
#include "flows/common/probe.h"

typedef struct {
    size_t count;
    vec2 *state;    /* the places, and then the normals, unless the flow is pure transport */
    double *source; /* where on the ring each set out, in vertices */
} polyflow_rays;

/* How the law is asked during one step. */
typedef struct {
    polyflow_probe *probe;
    polyflow_pool *pool;
    size_t sites; /* at most, in one call */
    bool pads;    /* it is never given fewer */
    double size, allowed;
    double *source, *answer[3];
    bool *held;
} polyflow_ray_law;

/* Readies the law for the rays of a ring of n vertices. The probe's origin must be set. */
polyflow_status polyflow_ray_law_begin(polyflow_ray_law *law, const vec2 *x, size_t n,
                                       double length);

/* The number of vectors in the rays' state. */
static inline size_t state_size(const polyflow_ray_law *law, size_t count) {
    return is_pure_transport(law->probe->frame.flow) ? count : 2 * count;
}

/* Writes the rate of each vector of `state`, which has come from that of `rays`. Its normals need
 * not be of unit length. */
polyflow_status polyflow_ray_rates(const polyflow_ray_law *law, polyflow_rays rays, double time,
                                   const vec2 *state, vec2 *rate);

/* Writes x' alone, of the rays as they are. */
polyflow_status polyflow_ray_velocities(const polyflow_ray_law *law, polyflow_rays rays,
                                        double time, vec2 *velocity);

#endif

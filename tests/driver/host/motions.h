/* Velocity fields and speeds whose motions are known, and shapes to put in them. */
#ifndef TESTS_DRIVER_HOST_MOTIONS_H
#define TESTS_DRIVER_HOST_MOTIONS_H

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "support/adaptive.h"
#include "support/check.h"
#include "support/region_runs.h"
#include "support/shapes.h"

#include <stdlib.h>

static const double SQUARE[] = {0, 0, 1, 0, 1, 1, 0, 1};
static const double ELL[] = {0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2};

typedef vec2 (*velocity_at)(double time, vec2 p);

static inline vec2 eastward(double time, vec2 p) {
    (void)time;
    (void)p;
    return (vec2){1, 0};
}

static inline vec2 rotating(double time, vec2 p) {
    (void)time;
    return turn_left(p);
}

static inline vec2 expanding(double time, vec2 p) {
    (void)time;
    return p;
}

/* The reversed vortex of Rider and Kothe, with the period 8. */
static inline vec2 vortex(double time, vec2 p) {
    return scale(cos(PI * time / 8), (vec2){-square(sin(PI * p.x)) * sin(2 * PI * p.y),
                                            square(sin(PI * p.y)) * sin(2 * PI * p.x)});
}

/* Both take a pointer to a velocity_at. */
static inline int as_field(double time, const double *xy, size_t count, double *uv, void *user) {
    for (size_t i = 0; i < count; i++) {
        ((vec2 *)uv)[i] = (*(velocity_at *)user)(time, ((const vec2 *)xy)[i]);
    }
    return 0;
}

static inline int as_force(const polyflow_sites *sites, double *v, void *user) {
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = dot((*(velocity_at *)user)(sites->time, ((const vec2 *)sites->position)[i]),
                   ((const vec2 *)sites->normal)[i]);
    }
    return 0;
}

static inline int constant_speed(const polyflow_sites *sites, double *v, void *user) {
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = *(double *)user;
    }
    return 0;
}

static inline polyflow_flow *make_transport(velocity_at *u) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_transport(as_field, u, &flow));
    return flow;
}

static inline polyflow_flow *make_forced(double a, polyflow_velocity_fn force, void *user) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_forced(a, force, user, &flow));
    return flow;
}

/* The same outline, with each edge cut into equal pieces. It takes over the curve. */
static inline polyflow_curve *subdivided(polyflow_curve *curve, size_t pieces) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *x = (vec2 *)vertices_of(curve);
    vec2 *y = calloc(n * pieces, sizeof *y);
    assert_non_null(y);
    for (size_t i = 0; i < n * pieces; i++) {
        const size_t start = i / pieces;
        y[i] = combine(1, x[start], (double)(i % pieces) / (double)pieces,
                       edge_of(x, n, after(start, n)));
    }
    assert_ok(polyflow_curve_set_vertices(curve, &y->x, n * pieces));
    free(x);
    free(y);
    return curve;
}

/* r = radius + amplitude sin 7u, about a centre. */
static inline polyflow_curve *make_star(vec2 centre, double radius, double amplitude, size_t n) {
    vec2 *x = calloc(n, sizeof *x);
    assert_non_null(x);
    for (size_t i = 0; i < n; i++) {
        const double u = 2 * PI * (double)i / (double)n;
        x[i] = combine(1, centre, radius + amplitude * sin(7 * u), (vec2){cos(u), sin(u)});
    }
    polyflow_curve *curve = make_polygon(&x->x, n);
    free(x);
    return curve;
}

/* Carries each vertex from time 0 by the classical Runge-Kutta method. It takes over the curve. */
static inline polyflow_curve *by_markers(polyflow_curve *curve, velocity_at u, double t_end,
                                         int steps) {
    const size_t n = polyflow_curve_size(curve);
    const double h = t_end / steps;
    vec2 *x = (vec2 *)vertices_of(curve);
    for (size_t i = 0; i < n; i++) {
        for (int step = 0; step < steps; step++) {
            const vec2 a = u(step * h, x[i]);
            const vec2 b = u((step + 0.5) * h, combine(1, x[i], h / 2, a));
            const vec2 c = u((step + 0.5) * h, combine(1, x[i], h / 2, b));
            const vec2 d = u((step + 1) * h, combine(1, x[i], h, c));
            x[i] = add(x[i], combine(h / 6, add(a, d), h / 3, add(b, c)));
        }
    }
    polyflow_curve_destroy(curve);
    assert_ok(polyflow_curve_create_with(&x->x, n, POLYFLOW_ALLOW_CROSSING, &curve));
    free(x);
    return curve;
}

/* It takes over the curve. */
static inline polyflow_region *region_of(polyflow_curve *curve) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_create(&(const polyflow_curve *){curve}, 1, 0, &region));
    polyflow_curve_destroy(curve);
    return region;
}

#endif

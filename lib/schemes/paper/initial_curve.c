/* The paper's initial curve, and its way of making the edges equal. */
#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "geometry/curve.h"
#include "geometry/outline.h"
#include "geometry/polygon.h"
#include "schemes/paper/runge_kutta.h"

#include <float.h>
#include <polyflow/paper.h>

enum {
    MAX_SLIDING_VERTICES = 10000,
    STEPS_PER_VERTEX = 4, /* a vertex may have half the curve to go */
    SPARE_STEPS = 2000
};

/* Sliding is advection, so a step may carry a vertex only this share of its edges. */
static const double COURANT = 0.5;

/* In units of 1 / omega. */
static const double LONGEST_STEP = 0.25;

static vec2 paper_point(double t) {
    const double a1 = 1.8 * cos(2 * PI * t);
    const double a2 = 0.2 + sin(PI * t) * sin(6 * PI * t) * sin(2 * a1);
    const double a3 = 0.5 * sin(2 * PI * t) + sin(a1) + a2 * sin(2 * PI * t);
    return (vec2){0.5 * a1, 0.54 * a3};
}

polyflow_status polyflow_curve_create_paper(size_t n, polyflow_curve **out) {
    REQUIRE_POINTER(out);
    TRY(polyflow_outline_check_count(n));
    vec2 *x = polyflow_allocate(n, sizeof *x);
    if (x == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < n; i++) {
        x[i] = paper_point((double)(i + 1) / (double)n);
    }
    const polyflow_status status = polyflow_curve_create(&x->x, n, out);
    free(x);
    return status;
}

static int stand_still(const polyflow_sites *sites, double *velocity, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        velocity[i] = 0;
    }
    return 0;
}

static bool is_uniform(const vec2 *x, size_t n, double length) {
    for (size_t i = 0; i < n; i++) {
        if (fabs(norm(edge_of(x, n, i)) - length / (double)n) > 16 * DBL_EPSILON * length) {
            return false;
        }
    }
    return true;
}

/* The furthest that a vertex went, as a share of its two edges' mean. */
static double courant_number(const vec2 *x, const vec2 *moved, size_t n) {
    double largest = 0;
    for (size_t i = 0; i < n; i++) {
        const double span = (norm(edge_of(x, n, i)) + norm(edge_of(x, n, after(i, n)))) / 2;
        largest = larger(largest, norm(sub(moved[i], x[i])) / span);
    }
    return largest;
}

/* `x` is counter-clockwise, with as much room again for scratch. */
static polyflow_status slide_until_uniform(void *method, vec2 *x, size_t n, vec2 origin) {
    vec2 *moved = x + n;
    polyflow_request request = {.old = x, .origin = origin, .dt = 1 / (double)n, .omega = 1};
    for (size_t steps = 0; steps < STEPS_PER_VERTEX * n + SPARE_STEPS; steps++) {
        request.length = polyflow_polygon_length(x, n);
        if (is_uniform(x, n, request.length)) {
            return POLYFLOW_OK;
        }
        TRY(polyflow_rk4_method.step(method, &request, moved));
        const double courant = courant_number(x, moved, n);
        for (size_t i = 0; courant <= COURANT && i < n; i++) {
            x[i] = moved[i];
        }
        request.dt = smaller(LONGEST_STEP, request.dt * clamp(0.8 * COURANT / courant, 0.1, 2));
    }
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE,
                   "the curve is too rough to slide its vertices along; use "
                   "polyflow_curve_resample");
}

static polyflow_status uniformise_with(void *method, polyflow_curve *curve) {
    const size_t n = curve->size;
    vec2 *x = polyflow_allocate(2 * n, sizeof *x);
    if (x == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const vec2 origin = caller_point(curve, curve->vertices[0]);
    for (size_t i = 0; i < n; i++) {
        x[i] = sub(curve->vertices[caller_index(curve, i)], curve->vertices[0]);
    }
    polyflow_status status = slide_until_uniform(method, x, n, origin);
    if (status == POLYFLOW_OK) {
        for (size_t i = 0; i < n; i++) {
            x[n + caller_index(curve, i)] = add(x[i], origin);
        }
        status = polyflow_curve_set_vertices(curve, &x[n].x, n);
    }
    free(x);
    return status;
}

polyflow_status polyflow_curve_uniformise(polyflow_curve *curve) {
    REQUIRE_POINTER(curve);
    REQUIRE(curve->size <= MAX_SLIDING_VERTICES, POLYFLOW_ERROR_LIMIT,
            "%zu vertices are more than the %d that can be slid; use polyflow_curve_resample",
            curve->size, MAX_SLIDING_VERTICES);
    polyflow_flow *flow = NULL;
    TRY(polyflow_flow_create(stand_still, NULL, &flow));
    const polyflow_setup setup = {.flow = flow, .count = curve->size};
    void *method = NULL;
    polyflow_status status = polyflow_rk4_method.create(&setup, &method);
    if (status == POLYFLOW_OK) {
        status = uniformise_with(method, curve);
    }
    polyflow_rk4_method.destroy(method);
    polyflow_flow_destroy(flow);
    return status;
}

#include "problems/start.h"

#include "core/ring.h"
#include "core/scalar.h"
#include "support/harness.h"

#include <stdlib.h>

/* An edge of length h strays from the curve by kappa h^2 / 8, which is even when the density of
 * vertices is sqrt(kappa). The mean curvature keeps that density up at an inflection. */
static double graded_density(double curvature, double length) {
    return sqrt(hypot(curvature, 2 * PI / length));
}

layout *create_layout(shape_fn shape, polyflow_spacing spacing) {
    const size_t n = SPACING_SAMPLES;
    vec2 *edge = allocate(n, sizeof *edge);
    double length = 0;
    for (size_t i = 0; i < n; i++) {
        edge[i] = sub(shape((double)(i + 1) / (double)n), shape((double)i / (double)n));
        length += norm(edge[i]);
    }
    layout *plan = allocate(1, sizeof *plan);
    plan->shape = shape;
    for (size_t i = 0; i < n; i++) {
        const double r = norm(edge[i]);
        const double curvature = angle_between(edge[before(i, n)], edge[after(i, n)]) / (2 * r);
        const double density =
            spacing == POLYFLOW_SPACING_CURVATURE ? graded_density(curvature, length) : 1;
        plan->share[i + 1] = plan->share[i] + density * r;
    }
    for (size_t i = 0; i <= n; i++) {
        plan->share[i] /= plan->share[n];
    }
    free(edge);
    return plan;
}

static vec2 *inscribe(const layout *plan, size_t n) {
    vec2 *x = allocate(n, sizeof *x);
    size_t k = 0;
    for (size_t i = 0; i < n; i++) {
        const double share = (double)i / (double)n;
        while (plan->share[k + 1] < share) {
            k++;
        }
        const double part = (share - plan->share[k]) / (plan->share[k + 1] - plan->share[k]);
        x[i] = plan->shape(((double)k + part) / SPACING_SAMPLES);
    }
    return x;
}

vec2 *create_polygon(const layout *plan, size_t n) {
    vec2 *inscribed = inscribe(plan, n);
    vec2 *x = allocate(n, sizeof *x);
    for (size_t i = 0; i < n; i++) {
        const vec2 behind = inscribed[before(i, n)];
        const vec2 normal = turn_right(sub(inscribed[after(i, n)], behind));
        /* A vertex stands kappa h^2 / 2 above the chord of its neighbours. */
        const double rise = dot(sub(inscribed[i], behind), normal) / dot(normal, normal);
        x[i] = add(inscribed[i], scale(rise / 6, normal));
    }
    free(inscribed);
    return x;
}

#include "schemes/paper/semidiscrete.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/constraints.h"
#include "geometry/polygon.h"

void polyflow_semidiscrete_layout(polyflow_semidiscrete *law, const polyflow_flow *flow,
                                  size_t count, polyflow_arena *arena) {
    polyflow_edge_sites_layout(&law->sites, &law->frame, flow, count, arena);
    law->slide = TAKE(arena, count, double);
}

/* Adds W T to `rate`, so that dr/dt = (dL/dt) / N + omega (L / N - r) and sum(W r*) = 0. */
static void add_sliding(const polyflow_semidiscrete *law, double omega, vec2 *rate) {
    const size_t n = law->sites.count;
    const polyflow_edge *edge = law->sites.edge;
    const polyflow_corner *corner = law->sites.bisector;
    double *slide = law->slide;

    double mean = 0;
    for (size_t i = 0; i < n; i++) {
        slide[i] = dot(edge[i].t, edge_of(rate, n, i)) + omega * (edge[i].r - edge[0].r);
        mean += slide[i] / (double)n;
    }
    double sum = 0;
    double moment = 0;
    double weights = 0;
    for (size_t i = 0; i < n; i++) {
        const double weight = corner[i].alpha * dual_length(edge, n, i);
        sum += mean - slide[i];
        slide[i] = sum;
        moment += weight * sum;
        weights += weight;
    }
    for (size_t i = 0; i < n; i++) {
        const double w = 2 * corner[i].alpha * (slide[i] - moment / weights);
        rate[i] = combine(1, rate[i], w, turn_left(corner[i].normal));
    }
}

polyflow_status polyflow_semidiscrete_rate(polyflow_semidiscrete *law, const vec2 *x,
                                           const vec2 *shift, double omega, vec2 *rate) {
    const size_t n = law->sites.count;
    const polyflow_corner *corner = law->sites.bisector;
    polyflow_edge_sites_place(&law->sites, x, shift);
    polyflow_edge_sites_find_potential(&law->sites, 0);
    TRY(polyflow_constrained_velocity(&law->frame, NULL, NULL));
    for (size_t i = 0; i < n; i++) {
        rate[i] = scale(corner_velocity(corner, law->frame.velocity, n, i), corner[i].normal);
    }
    add_sliding(law, omega, rate);
    REQUIRE(first_not_finite((const double *)rate, 2 * n) == 2 * n, POLYFLOW_ERROR_CONVERGENCE,
            "the velocity of the vertices overflowed; take a smaller step, or lower omega");
    return POLYFLOW_OK;
}

#include "schemes/paper/semidiscrete.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

enum {
    MAX_SECANT_STEPS = 20
};

void polyflow_semidiscrete_layout(polyflow_semidiscrete *law, const polyflow_flow *flow,
                                  size_t count, polyflow_arena *arena) {
    polyflow_edge_sites_layout(&law->sites, &law->frame, flow, count, arena);
    law->slide = TAKE(arena, count, double);
}

/* dL/dt at one value of the length's multiplier, and the size of the terms that make it up. */
typedef struct {
    double tension, growth, terms;
} trial;

static polyflow_status try_tension(polyflow_semidiscrete *law, double tension, trial *result) {
    polyflow_frame *frame = &law->frame;
    TRY(polyflow_edge_sites_velocity(&law->sites, (polyflow_multipliers){0, tension}));
    const double pressure = polyflow_frame_balance(frame);
    *result = (trial){tension, 0, 0};
    for (size_t i = 0; i < frame->count; i++) {
        const double turn = frame->at.curvature[i] * frame->at.weight[i];
        result->growth += turn * frame->velocity[i];
        result->terms += fabs(turn) * (fabs(frame->velocity[i]) + fabs(pressure));
    }
    return POLYFLOW_OK;
}

/* Leaves in the frame the velocity that meets the flow's constraints. The secant method needs one
 * step for a law that is linear in the potential. */
static polyflow_status constrained_velocity(polyflow_semidiscrete *law) {
    trial last;
    TRY(try_tension(law, 0, &last));
    if (!polyflow_edge_sites_need_tension(&law->sites)) {
        return POLYFLOW_OK;
    }
    const double length = polyflow_polygon_length(law->frame.at.polygon, law->frame.count);
    trial now;
    TRY(try_tension(law, force_at_scale(&law->frame.flow->energy, length / (2 * PI)), &now));
    const double terms = larger(last.terms, now.terms);
    for (int step = 0;
         step < MAX_SECANT_STEPS && fabs(now.growth) > 1e-14 * terms && now.growth != last.growth;
         step++) {
        const double slope = (now.growth - last.growth) / (now.tension - last.tension);
        last = now;
        TRY(try_tension(law, last.tension - last.growth / slope, &now));
    }
    REQUIRE(fabs(now.growth) <= 1e-8 * terms, POLYFLOW_ERROR_CONVERGENCE,
            "no tension keeps the length fixed; the law must respond to the potential");
    return POLYFLOW_OK;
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
    TRY(constrained_velocity(law));
    for (size_t i = 0; i < n; i++) {
        rate[i] = scale(corner_velocity(corner, law->frame.velocity, n, i), corner[i].normal);
    }
    add_sliding(law, omega, rate);
    REQUIRE(first_not_finite((const double *)rate, 2 * n) == 2 * n, POLYFLOW_ERROR_CONVERGENCE,
            "the velocity of the vertices overflowed; take a smaller step, or lower omega");
    return POLYFLOW_OK;
}

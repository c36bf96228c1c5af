#include "schemes/rays/equations.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/common/carried.h"
#include "flows/common/stream.h"
#include "flows/common/survey.h"

enum {
    FEWEST_SITES = 3
};

static const double TURN = 1e-5; /* for the difference by theta */
static const double ROUNDING = 1e-9;
static const double JUMP = 1e-3; /* of the fastest speed: more than a gradient could make */

/* The rays from `first` on that make one call of the law. */
typedef struct {
    size_t first, count;
} batch;

polyflow_status polyflow_ray_law_begin(polyflow_ray_law *law, const vec2 *x, size_t n,
                                       double length) {
    polyflow_frame *frame = &law->probe->frame;
    law->size = length / (2 * PI);
    if (is_pure_transport(frame->flow)) {
        return POLYFLOW_OK;
    }
    double *arrays = polyflow_pool_take(law->pool, 4 * law->sites, sizeof *arrays);
    law->held = polyflow_pool_take(law->pool, law->sites, sizeof *law->held);
    law->advection = polyflow_pool_take(law->pool, law->sites, sizeof(vec2));
    TRY_MEMORY(arrays != NULL && law->held != NULL && law->advection != NULL);
    for (size_t k = 0; k < 3; k++) {
        law->answer[k] = arrays + k * law->sites;
    }
    frame->flow->carried->source = law->source = arrays + 3 * law->sites;
    frame->count = law->sites;
    polyflow_probe_set_curvature(law->probe, polyflow_mild_curvature(x, n, length));
    for (size_t i = 0; i < law->sites; i++) {
        frame->at.weight[i] = length / (double)n;
    }
    return POLYFLOW_OK;
}

/* The last ray fills the sites that are left over. */
static batch load_sites(const polyflow_ray_law *law, polyflow_rays rays, const vec2 *state,
                        size_t first) {
    polyflow_probe *probe = law->probe;
    const batch part = {first, rays.count - first < law->sites ? rays.count - first : law->sites};
    probe->frame.count = law->pads || part.count < FEWEST_SITES ? law->sites : part.count;
    for (size_t i = 0; i < probe->frame.count; i++) {
        const size_t ray = first + (i < part.count ? i : part.count - 1);
        const vec2 normal = state[rays.count + ray];
        probe->point[i] = state[ray];
        probe->normal[i] = scale(1 / norm(normal), normal);
        law->source[i] = rays.source[ray];
    }
    return part;
}

/* These differences are exact for v = u . n. The answers are left as: v to the left, and v. */
static polyflow_status find_velocities(const polyflow_ray_law *law, batch part, vec2 *velocity) {
    double *left = law->answer[0];
    double *v = law->answer[1];
    TRY(polyflow_probe_ask(law->probe, TURN, 0, left));
    TRY(polyflow_probe_ask(law->probe, -TURN, 0, v));
    for (size_t i = 0; i < law->probe->frame.count; i++) {
        const double slope = (left[i] - v[i]) * (0.5 / sin(TURN));
        v[i] = (left[i] + v[i]) * (0.5 / cos(TURN));
        if (i < part.count) {
            const vec2 normal = law->probe->normal[i];
            velocity[part.first + i] = combine(v[i], normal, slope, turn_left(normal));
        }
    }
    return POLYFLOW_OK;
}

static polyflow_status find_turning(const polyflow_ray_law *law, batch part, vec2 *turning) {
    const polyflow_probe *probe = law->probe;
    const double *here = law->answer[0];
    double *beside = law->answer[2];
    const double slide = difference_distance(law->size, add(probe->frame.origin, probe->point[0]));
    TRY(polyflow_probe_ask(law->probe, TURN, slide, beside));
    double fastest = 0;
    for (size_t i = 0; i < part.count; i++) {
        fastest = larger(fabs(here[i]), fastest);
    }
    for (size_t i = 0; i < part.count; i++) {
        const double rise = beside[i] - here[i];
        turning[part.first + i] =
            scale(fabs(rise) < JUMP * fastest ? rise / slide : 0, turn_right(probe->normal[i]));
    }
    return POLYFLOW_OK;
}

static polyflow_status hold_at_jumps(const polyflow_ray_law *law, batch part, vec2 *velocity) {
    const double *v = law->answer[1];
    TRY(polyflow_probe_jumps(law->probe, v, law->allowed, law->held));
    for (size_t i = 0; i < part.count; i++) {
        velocity[part.first + i] = law->held[i] ? (vec2){0, 0} : velocity[part.first + i];
    }
    return POLYFLOW_OK;
}

static polyflow_status ask_transport(const polyflow_ray_law *law, double time, const vec2 *state,
                                     size_t count, vec2 *velocity) {
    const polyflow_frame *frame = &law->probe->frame;
    if (frame->origin.x == 0 && frame->origin.y == 0) {
        return polyflow_call_transport(frame->flow, time, state, count, velocity);
    }
    vec2 *points = polyflow_pool_take(law->pool, count, sizeof *points);
    TRY_MEMORY(points != NULL);
    for (size_t i = 0; i < count; i++) {
        points[i] = add(frame->origin, state[i]);
    }
    return polyflow_call_transport(frame->flow, time, points, count, velocity);
}

polyflow_status polyflow_ray_velocities(const polyflow_ray_law *law, polyflow_rays rays,
                                        double time, vec2 *velocity) {
    if (is_pure_transport(law->probe->frame.flow)) {
        return ask_transport(law, time, rays.state, rays.count, velocity);
    }
    law->probe->frame.time = time;
    for (size_t first = 0; first < rays.count; first += law->sites) {
        TRY(find_velocities(law, load_sites(law, rays, rays.state, first), velocity));
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_ray_spreading(const polyflow_ray_law *law, polyflow_rays rays, double time,
                                       const vec2 *state, double *speed) {
    double *isotropic = law->answer[0];
    law->probe->frame.time = time;
    for (size_t first = 0; first < rays.count; first += law->sites) {
        const batch part = load_sites(law, rays, state, first);
        TRY(polyflow_probe_split(law->probe, isotropic, law->advection));
        for (size_t i = 0; i < part.count; i++) {
            speed[first + i] =
                square(isotropic[i]) > square(ROUNDING) * dot(law->advection[i], law->advection[i])
                    ? isotropic[i]
                    : 0;
        }
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_ray_rates(const polyflow_ray_law *law, polyflow_rays rays, double time,
                                   const vec2 *state, vec2 *rate) {
    const polyflow_flow *flow = law->probe->frame.flow;
    const size_t numbers = 2 * state_size(law, rays.count);
    REQUIRE(first_not_finite(&state->x, numbers) == numbers, POLYFLOW_ERROR_CONVERGENCE,
            "the curve blew up");
    if (is_pure_transport(flow)) {
        return ask_transport(law, time, state, rays.count, rate);
    }
    law->probe->frame.time = time;
    memset(rate + rays.count, 0, rays.count * sizeof *rate);
    for (size_t first = 0; first < rays.count; first += law->sites) {
        const batch part = load_sites(law, rays, state, first);
        TRY(find_velocities(law, part, rate));
        if (reads(flow, POLYFLOW_READS_POSITION)) {
            TRY(find_turning(law, part, rate + rays.count));
            TRY(hold_at_jumps(law, part, rate));
        }
    }
    return POLYFLOW_OK;
}

#include "schemes/rays/corners.h"

#include "core/error.h"
#include "core/scalar.h"
#include "schemes/rays/cash_karp.h"

static const double WIDEST_ARC = 0.25; /* radians */

/* In errors allowed: how far a single ray may fall short of its corner in one step, and how far the
 * arcs of a fan may lie from it. */
static const double MOST_LAG = 1.0 / 64;
static const double MOST_MISFIT = 0.25;

static vec2 unit(vec2 a) {
    return scale(1 / norm(a), a);
}

/* The chords tell which way a hairpin turns. */
static polyflow_corner corner_at(polyflow_carrier ring, size_t i, double smooth) {
    const vec2 chord_in = edge_of(ring.x, ring.n, i);
    const vec2 chord_out = edge_of(ring.x, ring.n, after(i, ring.n));
    const vec2 in = unit(combine(1, chord_in, -4, ring.bulge[i]));
    const vec2 out = unit(combine(1, chord_out, 4, ring.bulge[after(i, ring.n)]));
    if (fabs(cross(in, out)) < smooth * dot(in, out)) {
        return (polyflow_corner){.normal = unit(turn_right(add(in, out)))};
    }
    const double turn = angle_between(chord_in, chord_out) - angle_between(chord_in, in) -
                        angle_between(out, chord_out);
    return (polyflow_corner){turn_right(in), turn, (size_t)ceil(fabs(turn) / WIDEST_ARC), false};
}

/* One ray for each end of each arc of the corners. */
static polyflow_status launch_scouts(polyflow_pool *pool, polyflow_carrier ring,
                                     const polyflow_corner *corners, polyflow_rays *scouts) {
    size_t count = 0;
    for (size_t i = 0; i < ring.n; i++) {
        count += corners[i].arcs > 0 ? corners[i].arcs + 1 : 0;
    }
    *scouts = (polyflow_rays){count, polyflow_pool_take(pool, 2 * count, sizeof(vec2)),
                              polyflow_pool_take(pool, count, sizeof(double))};
    TRY_MEMORY(scouts->state != NULL && scouts->source != NULL);
    for (size_t i = 0, ray = 0; i < ring.n; i++) {
        const polyflow_corner corner = corners[i];
        for (size_t k = 0; corner.arcs > 0 && k <= corner.arcs; k++, ray++) {
            scouts->state[ray] = ring.x[i];
            scouts->state[count + ray] =
                turned(corner.normal, corner.turn * (double)k / (double)corner.arcs);
            scouts->source[ray] = (double)i;
        }
    }
    return POLYFLOW_OK;
}

/* How fast the scouts of one corner part: forwards along the front, and in any way. */
typedef struct {
    double forwards, in_all;
} parting;

static parting parting_of(const vec2 *normal, vec2 *const velocity[2], size_t first, size_t arcs) {
    parting sum = {0, 0};
    for (size_t ray = first; ray < first + arcs; ray++) {
        const vec2 tangent = turn_left(midpoint(normal[ray], normal[ray + 1]));
        const vec2 early = sub(velocity[0][ray + 1], velocity[0][ray]);
        const vec2 late = sub(velocity[1][ray + 1], velocity[1][ray]);
        sum.forwards += larger(0, larger(dot(early, tangent), dot(late, tangent)));
        sum.in_all += larger(norm(early), norm(late));
    }
    return sum;
}

/* The fan will be `length` long. Each of its k arcs misses by about length turn^2 / (64 k^3). */
static polyflow_corner resolve(polyflow_corner corner, parting rate, double dt, double allowed) {
    const double length = rate.in_all * dt;
    if (length * fabs(corner.turn) / 8 <= MOST_LAG * allowed) {
        return (polyflow_corner){.normal = turned(corner.normal, corner.turn / 2)};
    }
    corner.opens = rate.forwards > 1e-6 * rate.in_all;
    /* A spike of no width can be taken to turn either way, and one of them opens. */
    if (!corner.opens && fabs(corner.turn) == PI) {
        corner = (polyflow_corner){corner.normal, -corner.turn, corner.arcs, true};
    }
    const double needed = cbrt(length * square(corner.turn) / (64 * MOST_MISFIT * allowed));
    corner.arcs = corner.opens ? (size_t)clamp(ceil(needed), (double)corner.arcs, 4096) : 1;
    return corner;
}

polyflow_status polyflow_find_corners(const polyflow_ray_law *law, polyflow_carrier ring,
                                      double smooth, double time, double dt,
                                      polyflow_corner *corners) {
    for (size_t i = 0; i < ring.n; i++) {
        corners[i] = corner_at(ring, i, smooth);
    }
    polyflow_rays scouts;
    TRY(launch_scouts(law->pool, ring, corners, &scouts));
    vec2 *velocity[2];
    for (size_t end = 0; end < 2; end++) {
        velocity[end] = polyflow_pool_take(law->pool, scouts.count, sizeof(vec2));
        TRY_MEMORY(velocity[end] != NULL);
        TRY(polyflow_ray_velocities(law, scouts, polyflow_time_within(time, dt, (double)end),
                                    velocity[end]));
    }
    for (size_t i = 0, first = 0; i < ring.n; i++) {
        const size_t arcs = corners[i].arcs;
        if (arcs > 0) {
            const parting rate = parting_of(scouts.state + scouts.count, velocity, first, arcs);
            corners[i] = resolve(corners[i], rate, dt, law->allowed);
            first += arcs + 1;
        }
    }
    return POLYFLOW_OK;
}

/* Sets of rings for the multipole sums and the potential. */
#ifndef TESTS_LAPLACE_RINGS_H
#define TESTS_LAPLACE_RINGS_H

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "geometry/region.h"
#include "laplace/ring_set.h"
#include "solve/vector.h"
#include "support/check.h"
#include "support/shapes.h"

enum {
    MOST_VERTICES = 1 << 15,
    MOST_RINGS = 1024
};

static vec2 x[MOST_VERTICES];
static size_t start[MOST_RINGS + 1];
static size_t ring_count;

static inline polyflow_ring_set all_rings(void) {
    return (polyflow_ring_set){x, start, ring_count};
}

static inline size_t vertex_count(void) {
    return start[ring_count];
}

static inline size_t size_of_ring(size_t k) {
    return start[k + 1] - start[k];
}

static inline vec2 *add_ring(size_t n) {
    assert_true(ring_count < MOST_RINGS && vertex_count() + n <= MOST_VERTICES);
    start[ring_count + 1] = start[ring_count] + n;
    return x + start[ring_count++];
}

/* A negative radius makes a hole. */
static inline void add_circle(vec2 centre, double radius, size_t n) {
    vec2 *ring = add_ring(n);
    for (size_t i = 0; i < n; i++) {
        const double u = 2 * PI * (double)i / (double)n;
        ring[i] = add(centre, (vec2){fabs(radius) * cos(u), radius * sin(u)});
    }
}

/* Five arms. The longest edge is about (1 + grading) / (1 - grading) times the shortest. */
static inline void set_star(size_t n, double grading) {
    ring_count = 0;
    vec2 *ring = add_ring(n);
    for (size_t i = 0; i < n; i++) {
        const double t = 2 * PI * (double)i / (double)n;
        const double u = t - grading * sin(t);
        ring[i] = scale(1 + 0.3 * cos(5 * u), (vec2){cos(u), sin(u)});
    }
}

static inline void set_drops(size_t side) {
    uint64_t seed = 7;
    ring_count = 0;
    for (size_t row = 0; row < side; row++) {
        for (size_t column = 0; column < side; column++) {
            const double across = (double)column + random_between(&seed, 0, 0.25);
            const double up = (double)row + random_between(&seed, 0, 0.25);
            const double radius = random_between(&seed, 0.1, 0.35);
            add_circle((vec2){across, up}, radius, (size_t)random_between(&seed, 20, 40));
        }
    }
}

static inline void set_greece(void) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_read(SOURCE_DIR "/examples/data/greece_50m.wkt", &region));
    ring_count = 0;
    for (size_t k = 0; k < region->count; k++) {
        const polyflow_curve *curve = region->rings[k].curve;
        memcpy(add_ring(curve->size), curve->vertices, curve->size * sizeof(vec2));
    }
    polyflow_region_destroy(region);
}

static inline void set_random_polygon(uint64_t seed, size_t n) {
    polyflow_curve *curve = make_random_polygon(seed, n);
    ring_count = 0;
    assert_ok(polyflow_curve_get_vertices(curve, (double *)add_ring(n), n));
    polyflow_curve_destroy(curve);
}

/* A square whose edges lie exactly along the axes, with a square hole. */
static inline void set_frame(size_t per_side) {
    ring_count = 0;
    for (int hole = 0; hole < 2; hole++) {
        vec2 *ring = add_ring(4 * per_side);
        for (size_t i = 0; i < 4 * per_side; i++) {
            vec2 p = {1, 2 * (double)(i % per_side) / (double)per_side - 1};
            for (size_t turn = 0; turn < i / per_side; turn++) {
                p = turn_left(p);
            }
            ring[i] = hole ? (vec2){0.5 * p.x, -0.5 * p.y} : p;
        }
    }
}

/* Discs of radii 1 and 0.7. With a negative gap they cross. */
static inline void set_pair(double gap, size_t n) {
    ring_count = 0;
    add_circle((vec2){0, 0}, 1, n);
    add_circle(scale(1.7 + gap, (vec2){cos(0.3), sin(0.3)}), 0.7, n + 7);
}

#endif

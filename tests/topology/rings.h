/* Short ways to write rings, and to judge what is made of them. */
#ifndef TESTS_TOPOLOGY_RINGS_H
#define TESTS_TOPOLOGY_RINGS_H

#include "geometry/polygon.h"
#include "geometry/predicates.h"
#include "support/check.h"
#include "support/geos.h"
#include "topology/assemble.h"
#include "topology/winding.h"

#include <stdlib.h>

#define LOOP(...)                                                                                  \
    { (const vec2[]){__VA_ARGS__}, COUNT_OF(((const vec2[]){__VA_ARGS__})) }
#define BOX(x0, y0, x1, y1) LOOP({x0, y0}, {x1, y0}, {x1, y1}, {x0, y1})
#define CLOCKWISE_BOX(x0, y0, x1, y1) LOOP({x0, y0}, {x0, y1}, {x1, y1}, {x1, y0})

static inline size_t count_holes(const polyflow_region *region) {
    size_t holes = 0;
    for (size_t k = 0; k < region->count; k++) {
        const bool is_hole = region->rings[k].part != k;
        assert_int_equal(region->rings[k].curve->clockwise, is_hole);
        holes += is_hole ? 1 : 0;
    }
    return holes;
}

/* The loops exactly as they are, slivers too. */
static inline polyflow_region *region_of_loops(const polyflow_loops *loops) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_allocate(loops->count, (vec2){0, 0}, &region));
    for (size_t k = 0; k < loops->count; k++) {
        const polyflow_loop loop = loops->each[k];
        assert_ok(polyflow_curve_allocate(loop.n, 0, &region->rings[k].curve));
        memcpy(region->rings[k].curve->vertices, loop.x, loop.n * sizeof(vec2));
        region->rings[k].curve->clockwise = polyflow_simple_ring_is_clockwise(loop.x, loop.n);
    }
    assert_ok(polyflow_region_nest(region));
    return region;
}

/* Vertices on a circle, counter-clockwise if `turn` is 1 and clockwise if it is -1. */
static inline polyflow_loop write_circle(vec2 centre, double radius, double turn, size_t n,
                                         vec2 *x) {
    for (size_t i = 0; i < n; i++) {
        const double angle = turn * 2 * PI * (double)i / (double)n;
        x[i] = add(centre, (vec2){radius * cos(angle), radius * sin(angle)});
    }
    return (polyflow_loop){x, n};
}

#endif

/* What the tests of grids share. */
#ifndef TESTS_GRID_GRIDS_H
#define TESTS_GRID_GRIDS_H

#include "geometry/vec2.h"
#include "support/check.h"
#include "support/shapes.h"

static const double UNIT_CELLS[] = {0, 0, 1, 1};

/* The point (u, v) cells from the first corner of a grid. */
static inline vec2 point_of(const double *frame, double u, double v) {
    return (vec2){frame[0] + u * frame[2], frame[1] + v * frame[3]};
}

static inline vec2 centre_of(const double *frame, size_t nx, size_t cell) {
    const size_t row = cell / nx;
    return point_of(frame, (double)(cell % nx) + 0.5, (double)row + 0.5);
}

/* Takes the curves. */
static inline polyflow_region *region_from(polyflow_curve **curves, size_t count) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_create((const polyflow_curve *const *)curves, count, 0, &region));
    for (size_t k = 0; k < count; k++) {
        polyflow_curve_destroy(curves[k]);
    }
    return region;
}

static inline polyflow_region *contour_of(const double *values, size_t nx, size_t ny,
                                          const double *frame, double level) {
    polyflow_region *region = NULL;
    assert_ok(
        polyflow_region_from_grid(values, nx, ny, frame, level, POLYFLOW_INSIDE_ABOVE, &region));
    return region;
}

#endif

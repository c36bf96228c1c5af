#include "io/read/points.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/curve.h"
#include "geometry/predicates.h"

static void lay_out(void *owner, polyflow_arena *arena) {
    polyflow_points *points = owner;
    points->x = TAKE(arena, points->capacity, vec2);
    points->place = TAKE(arena, points->capacity, polyflow_place);
}

polyflow_points *polyflow_points_create(size_t text_length) {
    const size_t most = text_length / 4 + 1; /* the shortest point is "0 0\n" */
    polyflow_points points = {.capacity =
                                  most < POLYFLOW_MAX_VERTICES ? most : POLYFLOW_MAX_VERTICES};
    return polyflow_allocate_with_arrays(&points, sizeof points, lay_out);
}

polyflow_status polyflow_points_add(polyflow_points *points, vec2 x, size_t line, bool after_gap) {
    REQUIRE(points->count < points->capacity, POLYFLOW_ERROR_LIMIT,
            "line %zu: more points than the limit of %d; use fewer", line, POLYFLOW_MAX_VERTICES);
    points->x[points->count] = x;
    points->place[points->count++] = (polyflow_place){(uint32_t)line, after_gap};
    return POLYFLOW_OK;
}

/* The curve's vertices are the points, in order, without their duplicates. */
static size_t point_of_vertex(const polyflow_points *points, const polyflow_curve *curve,
                              size_t vertex) {
    size_t i = 0;
    for (size_t k = 1; k <= vertex; k++) {
        while (i + 1 < points->count &&
               !same_point(points->x[i], caller_point(curve, curve->vertices[k]))) {
            i++;
        }
    }
    return i;
}

static polyflow_status report_crossing(const polyflow_points *points, const polyflow_curve *curve) {
    polyflow_contact contact = POLYFLOW_CONTACT_NONE;
    size_t edges[2] = {0, 0};
    TRY(polyflow_curve_find_contact(curve, &contact, edges));
    const size_t a = point_of_vertex(points, curve, edges[0]);
    const size_t b = point_of_vertex(points, curve, edges[1]);
    return FAILURE(POLYFLOW_ERROR_CROSSING,
                   "the curve crosses itself: edge %zu, from (%.10g, %.10g) on line %u, crosses "
                   "edge %zu, from (%.10g, %.10g) on line %u; put the points in order along the "
                   "outline, or allow it with POLYFLOW_ALLOW_CROSSING",
                   edges[0], points->x[a].x, points->x[a].y, (unsigned)points->place[a].line,
                   edges[1], points->x[b].x, points->x[b].y, (unsigned)points->place[b].line);
}

polyflow_status polyflow_points_to_curve(const polyflow_points *points, unsigned flags,
                                         polyflow_curve **out) {
    const double *xy = (const double *)points->x;
    polyflow_status status = polyflow_curve_create_with(xy, points->count, flags, out);
    if (status != POLYFLOW_ERROR_CROSSING) {
        return status;
    }
    polyflow_curve *crossed = NULL;
    TRY(polyflow_curve_create_with(xy, points->count, POLYFLOW_ALLOW_CROSSING, &crossed));
    status = report_crossing(points, crossed);
    polyflow_curve_destroy(crossed);
    return status;
}

#include "io/points.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/contact.h"
#include "geometry/curve.h"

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

/* The point at which an edge of the curve starts: the last of any duplicates of that vertex. */
static size_t point_of_vertex(const polyflow_points *points, size_t vertex) {
    size_t i = 0;
    for (size_t seen = 0; i + 1 < points->count; i++) {
        if (!is_same_point(points->x[i], points->x[i + 1]) && seen++ == vertex) {
            break;
        }
    }
    return i;
}

static polyflow_status report_crossing(const polyflow_points *points, const polyflow_curve *curve) {
    polyflow_contact_workspace *workspace = NULL;
    TRY(polyflow_contact_create(curve->size, &workspace));
    size_t edges[2] = {0, 0};
    polyflow_contact_find(workspace, curve->vertices, curve->size, edges);
    polyflow_contact_destroy(workspace);
    const size_t a = point_of_vertex(points, edges[0]);
    const size_t b = point_of_vertex(points, edges[1]);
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

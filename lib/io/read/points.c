#include "io/read/points.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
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

polyflow_status polyflow_points_add(polyflow_points *points, vec2 x, polyflow_place place) {
    REQUIRE(points->count < points->capacity, POLYFLOW_ERROR_LIMIT,
            "line %u: more points than the limit of %d; use fewer", (unsigned)place.line,
            POLYFLOW_MAX_VERTICES);
    points->x[points->count] = x;
    points->place[points->count++] = place;
    return POLYFLOW_OK;
}

double polyflow_longest_edge(const polyflow_points *points, size_t begin, size_t end) {
    double longest = 0;
    for (size_t i = begin + 1; i < end; i++) {
        longest = larger(longest, point_distance(points, i - 1, i));
    }
    return longest;
}

#define AS_REGION "read it with polyflow_region_read()"

static polyflow_status refuse_second_ring(const polyflow_points *points, polyflow_place place) {
    static const char *const causes[] = {
        [RING_BY_SHAPE] = "a second ring or a hole seems to start here",
        [RING_BY_LABEL] = "a label changes here and starts a second ring",
        [RING_BY_HEADING] = "a second ring starts here, below a count or a separator",
        [GIS_HOLE] = "has a hole",
        [GIS_PART] = "has several rings",
        [GIS_GEOMETRY] = "a second geometry starts here"};
    static const char *const ways_out[GIS_GEOMETRY + 1] = {
        [RING_BY_SHAPE] =
            ". If this is one ring, repeat its first point at the end and leave no gap here",
        [RING_BY_LABEL] = ". If this is one ring, remove the column of labels"};
    REQUIRE(place.starts != GIS_HOLE && place.starts != GIS_PART, POLYFLOW_ERROR_FORMAT,
            "line %u: the %s %s, and a curve is one ring; " AS_REGION, (unsigned)place.line,
            points->notation, causes[place.starts]);
    return FAILURE(POLYFLOW_ERROR_FORMAT, "line %u: %s, and a curve is one ring; " AS_REGION "%s",
                   (unsigned)place.line, causes[place.starts],
                   ways_out[place.starts] != NULL ? ways_out[place.starts] : "");
}

polyflow_status polyflow_check_one_ring(const polyflow_points *points) {
    REQUIRE(points->count > 0, POLYFLOW_ERROR_FORMAT,
            "the shape is empty, and a curve needs points; give one with points, or " AS_REGION);
    const size_t second = end_of_ring(points, 0);
    return second < points->count ? refuse_second_ring(points, points->place[second]) : POLYFLOW_OK;
}

/* Where the second block starts, if gaps part the rows into blocks of two or more; otherwise 0. */
static size_t second_block(const polyflow_points *points) {
    size_t second = 0;
    for (size_t i = points->count - 1; i > 0; i--) {
        if (points->place[i].after_gap) {
            if (i == 1 || i + 1 == (second > 0 ? second : points->count)) {
                return 0;
            }
            second = i;
        }
    }
    return second;
}

/* Whether the edges from points a and b lie in one block, and so cross whatever the gaps mean. */
static bool share_block(const polyflow_points *points, size_t a, size_t b) {
    const size_t last = (a > b ? a : b) + 1;
    size_t i = (a < b ? a : b) + 1;
    while (i <= last && i < points->count && !points->place[i].after_gap) {
        i++;
    }
    return i > last;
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
    const size_t second = second_block(points);
    REQUIRE(second == 0 || share_block(points, a, b), POLYFLOW_ERROR_FORMAT,
            "line %u: a second block of rows starts here, and the blocks do not join into one "
            "ring; " AS_REGION ", or put the blocks in order along the outline",
            (unsigned)points->place[second].line);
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

#include "geometry/outline.h"

#include "core/error.h"
#include "geometry/contact.h"

#include "geometry/polygon.h"

#include <float.h>

static const double MAX_COORDINATE = 1e50;
static const double MIN_EXTENT = 1e-50;

/* Of the extent: covers a closing point from cos(2 pi k), or from a parameter that was summed. */
static const double RESOLUTION = 1e-13;

static double resolution_along(double low, double high, double extent) {
    return RESOLUTION * extent + 2 * DBL_EPSILON * larger(-low, high);
}

static bool coincide(const polyflow_outline *outline, size_t i, size_t j) {
    const vec2 gap = sub(outline->points[i], outline->points[j]);
    return fabs(gap.x) <= outline->resolution.x && fabs(gap.y) <= outline->resolution.y;
}

/* The point that is kept after kept point i, or `count` if there is none. */
static size_t next_kept(const polyflow_outline *outline, size_t i) {
    size_t next = i + 1;
    while (next < outline->count && coincide(outline, i, next)) {
        next++;
    }
    return next;
}

/* The outline ends at the last kept point that differs from the first. */
static void count_kept(polyflow_outline *outline) {
    size_t end = 1;
    outline->kept = 1;
    for (size_t i = 0, seen = 1; i < outline->count; i = next_kept(outline, i), seen++) {
        if (!coincide(outline, i, 0)) {
            end = i + 1;
            outline->kept = seen;
        }
    }
    outline->count = end;
}

polyflow_status polyflow_outline_check_count(size_t n) {
    REQUIRE(n >= 3, POLYFLOW_ERROR_DEGENERATE,
            "a curve needs at least 3 distinct vertices, not %zu", n);
    REQUIRE(n <= POLYFLOW_MAX_VERTICES, POLYFLOW_ERROR_LIMIT,
            "%zu vertices are more than the limit of %d; use fewer", n, POLYFLOW_MAX_VERTICES);
    return POLYFLOW_OK;
}

polyflow_status polyflow_outline_check_bounds(box bounds) {
    const double extent = box_extent(bounds);
    REQUIRE(extent > 0, POLYFLOW_ERROR_DEGENERATE,
            "a curve needs at least 3 distinct vertices, but all are at (%g, %g)", bounds.low.x,
            bounds.low.y);
    REQUIRE(box_magnitude(bounds) <= MAX_COORDINATE, POLYFLOW_ERROR_LIMIT,
            "a coordinate of size %g is past the limit of %g; use a larger unit of length",
            box_magnitude(bounds), MAX_COORDINATE);
    REQUIRE(extent >= MIN_EXTENT, POLYFLOW_ERROR_LIMIT,
            "the curve is %g across, below the limit of %g; use a smaller unit of length", extent,
            MIN_EXTENT);
    return POLYFLOW_OK;
}

polyflow_status polyflow_outline_survey(const double *xy, size_t n, polyflow_outline *outline) {
    TRY(polyflow_outline_check_count(n));
    const size_t bad = first_not_finite(xy, 2 * n);
    REQUIRE(bad == 2 * n, POLYFLOW_ERROR_NOT_FINITE,
            "%c of vertex %zu (counted from 0) is %g; it must be finite", bad % 2 == 0 ? 'x' : 'y',
            bad / 2, xy[bad]);
    const vec2 *points = (const vec2 *)xy;
    const box bounds = box_around(points, n);
    const double extent = box_extent(bounds);
    TRY(polyflow_outline_check_bounds(bounds));
    const vec2 resolution = {resolution_along(bounds.low.x, bounds.high.x, extent),
                             resolution_along(bounds.low.y, bounds.high.y, extent)};
    *outline = (polyflow_outline){points, n, 0, bounds, resolution};
    count_kept(outline);
    return polyflow_outline_check_count(outline->kept);
}

void polyflow_outline_clean(const polyflow_outline *outline, vec2 *x) {
    for (size_t k = 0, i = 0; k < outline->kept; k++, i = next_kept(outline, i)) {
        x[k] = outline->points[i];
    }
}

/* The caller's number for the start of an edge: the last of the duplicates that stand there. */
static size_t start_in_input(const polyflow_outline *outline, size_t edge) {
    size_t end = 0;
    for (size_t k = 0; k <= edge; k++) {
        end = next_kept(outline, end);
    }
    return end - 1;
}

static polyflow_status refuse_crossing(const polyflow_outline *outline, const vec2 *x,
                                       const size_t edges[2]) {
    const size_t first = start_in_input(outline, edges[0]);
    const size_t second = start_in_input(outline, edges[1]);
    return FAILURE(POLYFLOW_ERROR_CROSSING,
                   "the curve crosses itself: edge %zu, from (%.9g, %.9g), meets edge %zu, from "
                   "(%.9g, %.9g), where edge i starts at input point i, counted from 0; mend the "
                   "outline, or pass POLYFLOW_ALLOW_CROSSING",
                   first, x[edges[0]].x, x[edges[0]].y, second, x[edges[1]].x, x[edges[1]].y);
}

/* The area that rounding alone could give. */
static double noise_area(const polyflow_outline *outline, const vec2 *x, size_t n) {
    double noise = 0;
    for (size_t i = 0; i < n; i++) {
        const vec2 edge = edge_of(x, n, i);
        noise +=
            0.5 * (fabs(edge.x) * outline->resolution.y + fabs(edge.y) * outline->resolution.x);
    }
    return noise;
}

/* The area with no cancelling between loops. */
static double swept_area(const vec2 *x, size_t n) {
    double swept = 0;
    for (size_t i = 0; i < n; i++) {
        swept += 0.5 * fabs(cross(sub(x[i], x[0]), edge_of(x, n, i)));
    }
    return swept;
}

bool polyflow_outline_has_area(const polyflow_outline *outline, const vec2 *x, size_t n) {
    return fabs(polyflow_polygon_area(x, n)) > noise_area(outline, x, n);
}

polyflow_status polyflow_outline_check_shape(const polyflow_outline *outline, const vec2 *x,
                                             unsigned flags, polyflow_tree *tree) {
    const double noise = noise_area(outline, x, outline->kept);
    REQUIRE(swept_area(x, outline->kept) > noise, POLYFLOW_ERROR_DEGENERATE,
            "the curve encloses no area: its %zu distinct vertices lie on straight lines through "
            "the first",
            outline->kept);
    size_t edges[2];
    if (polyflow_contact_find(tree, x, outline->kept, edges) == POLYFLOW_CONTACT_CROSS) {
        const bool allowed = (flags & (unsigned)POLYFLOW_ALLOW_CROSSING) != 0;
        return allowed ? POLYFLOW_OK : refuse_crossing(outline, x, edges);
    }
    REQUIRE(fabs(polyflow_polygon_area(x, outline->kept)) > noise, POLYFLOW_ERROR_DEGENERATE,
            "the curve encloses no area: it returns along the way it went");
    return POLYFLOW_OK;
}

/* A difference is exact between numbers within a factor of two (Sterbenz). Where the middle is not
 * that near to both ends, the curve lies about as near to 0 as it is wide, and needs no shift. */
static double exact_shift(double low, double high) {
    const double middle = 0.5 * (low + high);
    return (low > 0 && middle <= 2 * low) || (high < 0 && middle >= 2 * high) ? middle : 0;
}

vec2 polyflow_outline_origin(const polyflow_outline *outline) {
    const box bounds = outline->bounds;
    return (vec2){exact_shift(bounds.low.x, bounds.high.x),
                  exact_shift(bounds.low.y, bounds.high.y)};
}

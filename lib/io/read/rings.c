/* What only the rows of a table together can show: a row of counts, and a second ring. */
#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "geometry/predicates.h"
#include "io/read/points.h"

enum {
    FEWEST_COUNTED = 10 /* among fewer points, whole numbers that fit are chance */
};

static double distance(const polyflow_points *points, size_t a, size_t b) {
    return norm(sub(points->x[a], points->x[b]));
}

/* Over the points from `begin` up to, and without, `end`. */
static double longest_edge(const polyflow_points *points, size_t begin, size_t end) {
    double longest = 0;
    for (size_t i = begin + 1; i < end; i++) {
        longest = larger(longest, distance(points, i - 1, i));
    }
    return longest;
}

static void reverse(polyflow_points *points, size_t begin, size_t end) {
    for (; begin + 1 < end; begin++, end--) {
        const vec2 x = points->x[begin];
        const polyflow_place place = points->place[begin];
        points->x[begin] = points->x[end - 1];
        points->place[begin] = points->place[end - 1];
        points->x[end - 1] = x;
        points->place[end - 1] = place;
    }
}

/* Lednicer's format counts the points of the upper and of the lower surface, and then lists each
 * from the leading edge. */
static bool is_lednicer(const polyflow_points *points) {
    const vec2 counts = points->x[0];
    if (counts.x + counts.y != (double)(points->count - 1)) {
        return false;
    }
    const size_t lower = 1 + (size_t)counts.x;
    const double chord = distance(points, 1, lower - 1);
    return distance(points, 1, lower) < 0.1 * chord &&
           distance(points, lower - 1, points->count - 1) < 0.5 * chord &&
           distance(points, lower - 1, lower) > longest_edge(points, 1, lower);
}

static void join_surfaces(polyflow_points *points) {
    const size_t upper = (size_t)points->x[0].x;
    points->count--;
    for (size_t i = 0; i < points->count; i++) {
        points->x[i] = points->x[i + 1];
        points->place[i] = (polyflow_place){points->place[i + 1].line, false};
    }
    reverse(points, 0, upper);
}

polyflow_status polyflow_apply_count_row(polyflow_points *points) {
    const size_t rest = points->count - 1;
    const vec2 first = points->x[0];
    if (first.x < 2 || first.y < 2 || first.x != floor(first.x) || first.y != floor(first.y)) {
        return POLYFLOW_OK;
    }
    if (is_lednicer(points)) {
        join_surfaces(points);
        return POLYFLOW_OK;
    }
    if (rest < FEWEST_COUNTED) {
        return POLYFLOW_OK;
    }
    const bool far = distance(points, 0, 1) > 4 * longest_edge(points, 1, points->count);
    const bool set_apart = points->place[1].after_gap && !points->place[2].after_gap;
    const bool fits = first.x == (double)rest || first.x + first.y == (double)rest;
    REQUIRE(!far || !(set_apart || fits), POLYFLOW_ERROR_FORMAT,
            "line %u: %.15g and %.15g look like counts and not a point, but the %zu rows below are "
            "not two airfoil surfaces of those sizes; mend or remove the line, or put the header "
            "x y above it",
            (unsigned)points->place[0].line, first.x, first.y, rest);
    return POLYFLOW_OK;
}

static bool encloses_area(const polyflow_points *points, size_t begin, size_t end) {
    return end - begin >= 3 && polyflow_polygon_area(points->x + begin, end - begin) != 0;
}

/* One past the first return to point `begin`, with its duplicates; 0 if the rows never return. */
static size_t end_of_loop(const polyflow_points *points, size_t begin) {
    const vec2 *x = points->x;
    size_t i = begin + 1;
    while (i < points->count &&
           (same_point(x[i - 1], x[begin]) || !returns_to(x[begin], x[i - 1], x[i]))) {
        i++;
    }
    while (i + 1 < points->count && !points->place[i + 1].after_gap && same_point(x[i], x[i + 1])) {
        i++;
    }
    return i < points->count ? i + 1 : 0;
}

static bool are_closed_rings(const polyflow_points *points, size_t begin) {
    while (begin < points->count) {
        const size_t end = end_of_loop(points, begin);
        /* A part that comes back along its first edge hangs on a corridor, and is no ring. */
        if (end == 0 || !encloses_area(points, begin, end) ||
            same_point(points->x[begin + 1], points->x[end - 2])) {
            return false;
        }
        begin = end;
    }
    return true;
}

/* Where a ring starts after one that repeats its first point; 0 if none does. An outline may also
 * just touch itself at that point, and go on. */
static size_t after_closed_ring(const polyflow_points *points) {
    const size_t n = points->count;
    const size_t next = end_of_loop(points, 0);
    if (next == 0 || !encloses_area(points, 0, next) || !encloses_area(points, next, n)) {
        return 0;
    }
    if (points->place[next].after_gap && !points->place[next - 1].after_gap) {
        return next;
    }
    if (returns_to(points->x[0], points->x[n - 2], points->x[n - 1])) {
        return 0;
    }
    const double longest = larger(longest_edge(points, 0, next), longest_edge(points, next, n));
    const bool jumps = distance(points, next - 1, next) > 2 * longest;
    return jumps || are_closed_rings(points, next) ? next : 0;
}

static size_t end_of_block(const polyflow_points *points, size_t begin) {
    size_t end = begin + 1;
    while (end < points->count && !points->place[end].after_gap) {
        end++;
    }
    return end;
}

/* Whether the block's ends are about as near as its neighbouring points, and nearer than `jump`. */
static bool stands_alone(const polyflow_points *points, size_t begin, size_t end, double jump) {
    const double longest = longest_edge(points, begin, end);
    return encloses_area(points, begin, end) && jump > longest &&
           distance(points, begin, end - 1) < smaller(jump, 2 * longest);
}

/* The same for rings that are set apart by a gap, and do not repeat their first point. */
static size_t after_open_ring(const polyflow_points *points) {
    const size_t next = end_of_block(points, 0);
    if (next == points->count) {
        return 0;
    }
    const double jump = distance(points, next - 1, next);
    const bool two = stands_alone(points, 0, next, jump) &&
                     stands_alone(points, next, end_of_block(points, next), jump);
    return two ? next : 0;
}

polyflow_status polyflow_check_one_ring(const polyflow_points *points) {
    size_t second = after_closed_ring(points);
    second = second > 0 ? second : after_open_ring(points);
    REQUIRE(second == 0, POLYFLOW_ERROR_FORMAT,
            "line %u: a second ring or a hole seems to start here, and a curve is one ring; give "
            "each ring its own file. If this is one ring, repeat its first point at the end and "
            "leave no gap here",
            (unsigned)points->place[second].line);
    return POLYFLOW_OK;
}

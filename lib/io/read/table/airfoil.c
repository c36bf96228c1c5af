#include "io/read/table/airfoil.h"

enum {
    FEWEST_ON_SURFACE = 5
};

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

/* The ring then starts at the trailing edge, as in Selig's format. */
static void join_at(polyflow_points *points, size_t lower) {
    for (size_t i = 0; i < points->count; i++) {
        points->place[i] = (polyflow_place){.line = points->place[i].line};
    }
    reverse(points, 0, lower);
}

/* Lednicer's format counts the points of the upper and of the lower surface, and then lists each
 * from the leading edge. */
static bool is_lednicer(const polyflow_points *points) {
    const vec2 counts = points->x[0];
    if (counts.x < 2 || counts.y < 2 || counts.x != floor(counts.x) ||
        counts.x + counts.y != (double)(points->count - 1)) {
        return false;
    }
    const size_t lower = 1 + (size_t)counts.x;
    const double chord = point_distance(points, 1, lower - 1);
    return point_distance(points, 1, lower) < 0.1 * chord &&
           point_distance(points, lower - 1, points->count - 1) < 0.5 * chord &&
           point_distance(points, lower - 1, lower) > polyflow_longest_edge(points, 1, lower);
}

bool polyflow_join_counted_surfaces(polyflow_points *points) {
    if (!is_lednicer(points)) {
        return false;
    }
    const size_t upper = (size_t)points->x[0].x;
    points->count--;
    for (size_t i = 0; i < points->count; i++) {
        points->x[i] = points->x[i + 1];
        points->place[i] = points->place[i + 1];
    }
    join_at(points, upper);
    return true;
}

/* The first edge from `begin` on that is longer than half the chord, or the count. */
static size_t end_of_surface(const polyflow_points *points, size_t begin, double chord) {
    size_t end = begin + 1;
    while (end < points->count && point_distance(points, end - 1, end) < 0.5 * chord) {
        end++;
    }
    return end;
}

/* A cambered nose may bulge a little past its first point. */
static bool runs_along_x(const polyflow_points *points, size_t begin, size_t end) {
    double way = 0;
    for (size_t i = begin + 1; i < end; i++) {
        way += fabs(points->x[i].x - points->x[i - 1].x);
    }
    return end - begin >= FEWEST_ON_SURFACE &&
           way < 1.02 * fabs(points->x[end - 1].x - points->x[begin].x);
}

void polyflow_join_surfaces(polyflow_points *points, bool has_header) {
    const size_t n = points->count;
    const double chord = point_distance(points, 0, n - 1);
    const size_t lower = end_of_surface(points, 0, chord);
    if (lower == n || end_of_surface(points, lower, chord) < n) {
        return;
    }
    const bool share_nose = has_header
                                ? returns_to(points->x[0], points->x[lower - 1], points->x[lower])
                                : point_distance(points, 0, lower) < 0.05 * chord;
    if (share_nose && point_distance(points, lower - 1, n - 1) < 0.1 * chord &&
        runs_along_x(points, 0, lower) && runs_along_x(points, lower, n)) {
        join_at(points, lower);
    }
}

static bool is_separator(const polyflow_points *points, size_t i) {
    const vec2 *x = points->x;
    return x[i].x == 999 && x[i].y == 999 && i + 1 < points->count && norm(x[i + 1]) < 10 &&
           norm(x[0]) < 10;
}

void polyflow_part_elements(polyflow_points *points) {
    size_t kept = 0;
    for (size_t i = 0; i < points->count; i++) {
        if (is_separator(points, i)) {
            points->place[i + 1].starts = RING_BY_HEADING;
        } else {
            points->x[kept] = points->x[i];
            points->place[kept++] = points->place[i];
        }
    }
    points->count = kept;
}

/* The points of a file on their way to a curve or a region. */
#ifndef POLYFLOW_IO_READ_POINTS_H
#define POLYFLOW_IO_READ_POINTS_H

#include "geometry/vec2.h"

#include <polyflow/curve.h>
#include <stdbool.h>
#include <stdint.h>

/* What shows that a point starts a ring after the first. */
typedef enum {
    SAME_RING,
    RING_BY_SHAPE,   /* the rows before it close, or nearly do */
    RING_BY_LABEL,   /* a column's label changes */
    RING_BY_HEADING, /* a row of counts, or a separator, stood before it */
    GIS_HOLE,
    GIS_PART,
    GIS_GEOMETRY
} polyflow_ring_start;

typedef struct {
    uint32_t line;
    uint32_t new_labels; /* a bit for each column whose label changes in this row */
    uint8_t starts;      /* a polyflow_ring_start */
    bool after_gap;      /* a blank line or a comment stands before it */
} polyflow_place;

typedef struct {
    size_t count, capacity;
    vec2 *x;
    polyflow_place *place;
    const char *notation; /* "WKT" or "GeoJSON"; null for a table */
    bool are_polygons;    /* so the file says which rings are holes */
} polyflow_points;

/* Room for the points of any text of this length. Released with free(); null without memory. */
polyflow_points *polyflow_points_create(size_t text_length);

polyflow_status polyflow_points_add(polyflow_points *points, vec2 x, polyflow_place place);

/* Over the points from `begin` up to, and without, `end`. The edge that closes them is left out. */
double polyflow_longest_edge(const polyflow_points *points, size_t begin, size_t end);

static inline double point_distance(const polyflow_points *points, size_t a, size_t b) {
    return norm(sub(points->x[a], points->x[b]));
}

/* One past the last point of the ring that starts at `begin`. */
static inline size_t end_of_ring(const polyflow_points *points, size_t begin) {
    size_t end = begin + 1;
    while (end < points->count && points->place[end].starts == SAME_RING) {
        end++;
    }
    return end;
}

/* Refuses points that form several rings, or none. */
polyflow_status polyflow_check_one_ring(const polyflow_points *points);

/* polyflow_curve_create_with(), with a crossing traced to the lines of the file. It gives
 * POLYFLOW_ERROR_FORMAT where blocks of rows cross only because they are joined. */
polyflow_status polyflow_points_to_curve(const polyflow_points *points, unsigned flags,
                                         polyflow_curve **out);

/* Whether the edge from `before` to `point` ends at `start`, but for the rounding of a cosine. */
static inline bool returns_to(vec2 start, vec2 before, vec2 point) {
    const vec2 miss = sub(point, start);
    const vec2 edge = sub(point, before);
    return dot(miss, miss) <= 1e-18 * dot(edge, edge);
}

#endif

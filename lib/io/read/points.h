/* The points of a file on their way to a curve, and the stages that find and check them. */
#ifndef POLYFLOW_IO_READ_POINTS_H
#define POLYFLOW_IO_READ_POINTS_H

#include "geometry/vec2.h"
#include "io/read/lines.h"

#include <polyflow/curve.h>
#include <stdint.h>

typedef struct {
    uint32_t line;
    bool after_gap; /* a blank line or a comment stands before it */
} polyflow_place;

typedef struct {
    size_t count, capacity;
    vec2 *x;
    polyflow_place *place;
} polyflow_points;

/* Room for the points of any text of this length. Released with free(); null without memory. */
polyflow_points *polyflow_points_create(size_t text_length);

polyflow_status polyflow_points_add(polyflow_points *points, vec2 x, size_t line, bool after_gap);

/* polyflow_curve_create_with(), with a crossing traced to the lines of the file. */
polyflow_status polyflow_points_to_curve(const polyflow_points *points, unsigned flags,
                                         polyflow_curve **out);

/* Finds the points in decoded text, be it a table or WKT. */
polyflow_status polyflow_parse_text(const char *text, polyflow_points *points);

/* Whether a WKT geometry starts on this line. */
bool polyflow_line_has_wkt(span line);

/* Reads that geometry, which must be the last thing in the text. */
polyflow_status polyflow_parse_wkt(polyflow_line line, polyflow_points *points);

/* Deals with a first row that holds counts and not a point: joins the two surfaces of a Lednicer
 * airfoil into a ring, and refuses counts that do not fit. */
polyflow_status polyflow_apply_count_row(polyflow_points *points);

/* Refuses a table whose rows form several rings. */
polyflow_status polyflow_check_one_ring(const polyflow_points *points);

/* All of the reader after the loading: `bytes` is overwritten, and holds size + 1. */
polyflow_status polyflow_parse_curve(char *bytes, size_t size, unsigned flags,
                                     polyflow_curve **out);

/* Whether the edge from `before` to `point` ends at `start`, but for the rounding of a cosine. */
static inline bool returns_to(vec2 start, vec2 before, vec2 point) {
    const vec2 miss = sub(point, start);
    const vec2 edge = sub(point, before);
    return dot(miss, miss) <= 1e-18 * dot(edge, edge);
}

#endif

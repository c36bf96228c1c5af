/* Boxes with their sides along the axes, and the segments that they bound. */
#ifndef POLYFLOW_GEOMETRY_BOX_H
#define POLYFLOW_GEOMETRY_BOX_H

#include "core/scalar.h"
#include "geometry/vec2.h"

#include <stdbool.h>

typedef struct {
    vec2 low, high;
} box;

static inline box box_union(box a, box b) {
    return (box){{smaller(a.low.x, b.low.x), smaller(a.low.y, b.low.y)},
                 {larger(a.high.x, b.high.x), larger(a.high.y, b.high.y)}};
}

static inline box box_of(vec2 a, vec2 b) {
    return box_union((box){a, a}, (box){b, b});
}

static inline box box_around(const vec2 *x, size_t n) {
    box bounds = {x[0], x[0]};
    for (size_t i = 1; i < n; i++) {
        bounds = box_union(bounds, (box){x[i], x[i]});
    }
    return bounds;
}

static inline bool boxes_meet(box a, box b, double margin) {
    return a.low.x <= b.high.x + margin && b.low.x <= a.high.x + margin &&
           a.low.y <= b.high.y + margin && b.low.y <= a.high.y + margin;
}

static inline bool box_holds(box a, vec2 p) {
    return a.low.x <= p.x && p.x <= a.high.x && a.low.y <= p.y && p.y <= a.high.y;
}

/* The longer side. */
static inline double box_extent(box a) {
    return larger(a.high.x - a.low.x, a.high.y - a.low.y);
}

/* The largest absolute coordinate. */
static inline double box_magnitude(box a) {
    return larger(larger(-a.low.x, a.high.x), larger(-a.low.y, a.high.y));
}

/* The shortest vector from a box to p. */
static inline vec2 from_box(box a, vec2 p) {
    return sub(p, (vec2){clamp(p.x, a.low.x, a.high.x), clamp(p.y, a.low.y, a.high.y)});
}

/* The shortest vector from segment ab to p. */
static inline vec2 from_segment(vec2 a, vec2 b, vec2 p) {
    const vec2 edge = sub(b, a);
    const vec2 offset = sub(p, a);
    const double along = dot(offset, edge);
    if (along <= 0) {
        return offset;
    }
    if (along >= dot(edge, edge)) {
        return sub(p, b);
    }
    return scale(cross(edge, offset) / dot(edge, edge), turn_left(edge));
}

#endif

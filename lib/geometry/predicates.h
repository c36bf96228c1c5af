/* Questions about points, answered exactly for the doubles given. That holds unless a product of
 * two coordinates underflows, which takes one that is not zero and below 1e-140. */
#ifndef POLYFLOW_GEOMETRY_PREDICATES_H
#define POLYFLOW_GEOMETRY_PREDICATES_H

#include "geometry/box.h"

/* 1 if c lies to the left of the line from a to b, -1 if to its right, 0 if on it. */
int polyflow_side_of_line(vec2 a, vec2 b, vec2 c);

/* Whether segments ab and cd cross at one point that is the end of neither. */
bool polyflow_segments_cross(vec2 a, vec2 b, vec2 c, vec2 d);

/* For segments that cross, at however small an angle: the part of ab that lies before the crossing,
 * and the place, which is in the boxes of both. Each is good to a few roundings. */
double polyflow_crossing_fraction(vec2 a, vec2 b, vec2 c, vec2 d);
vec2 polyflow_crossing_point(vec2 a, vec2 b, vec2 c, vec2 d);

/* Right also for a sliver, whose area may round to either sign. */
bool polyflow_simple_ring_is_clockwise(const vec2 *x, size_t n);

/* From left to right, and then upwards. */
static inline bool precedes(vec2 a, vec2 b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

static inline bool same_point(vec2 a, vec2 b) {
    return a.x == b.x && a.y == b.y;
}

static inline bool on_segment(vec2 a, vec2 b, vec2 p) {
    return box_holds(box_of(a, b), p) && polyflow_side_of_line(a, b, p) == 0;
}

/* Whether a and b, which both differ from `from`, lie in the same direction from it. */
static inline bool same_ray(vec2 from, vec2 a, vec2 b) {
    return on_segment(from, a, b) || on_segment(from, b, a);
}

#endif

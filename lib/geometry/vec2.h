/* A vector in the plane. An array of them has the layout x0 y0 x1 y1 ... */
#ifndef POLYFLOW_GEOMETRY_VEC2_H
#define POLYFLOW_GEOMETRY_VEC2_H

#include <math.h>

typedef struct {
    double x, y;
} vec2;

static inline vec2 add(vec2 a, vec2 b) {
    return (vec2){a.x + b.x, a.y + b.y};
}

static inline vec2 sub(vec2 a, vec2 b) {
    return (vec2){a.x - b.x, a.y - b.y};
}

static inline vec2 scale(double s, vec2 a) {
    return (vec2){s * a.x, s * a.y};
}

/* s a + t b */
static inline vec2 combine(double s, vec2 a, double t, vec2 b) {
    return (vec2){s * a.x + t * b.x, s * a.y + t * b.y};
}

static inline vec2 midpoint(vec2 a, vec2 b) {
    return scale(0.5, add(a, b));
}

static inline double dot(vec2 a, vec2 b) {
    return a.x * b.x + a.y * b.y;
}

static inline double cross(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

static inline double norm(vec2 a) {
    return sqrt(dot(a, a));
}

/* J: a quarter turn counter-clockwise. */
static inline vec2 turn_left(vec2 a) {
    return (vec2){-a.y, a.x};
}

/* -J: takes the tangent of a counter-clockwise curve to its outward normal. */
static inline vec2 turn_right(vec2 a) {
    return (vec2){a.y, -a.x};
}

static inline vec2 turned(vec2 a, double angle) {
    return angle != 0 ? combine(cos(angle), a, sin(angle), turn_left(a)) : a;
}

/* The signed angle from a to b, in [-pi, pi]. */
static inline double angle_between(vec2 a, vec2 b) {
    return atan2(cross(a, b), dot(a, b));
}

#endif

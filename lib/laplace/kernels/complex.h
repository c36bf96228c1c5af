/* A vec2 as the complex number x + i y. */
#ifndef POLYFLOW_LAPLACE_KERNELS_COMPLEX_H
#define POLYFLOW_LAPLACE_KERNELS_COMPLEX_H

#include "geometry/vec2.h"

static inline vec2 times(vec2 a, vec2 b) {
    return (vec2){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

static inline vec2 over(vec2 a, vec2 b) {
    return scale(1 / dot(b, b), (vec2){dot(b, a), cross(b, a)});
}

static inline vec2 complex_log(vec2 a) {
    return (vec2){0.5 * log(dot(a, a)), atan2(a.y, a.x)};
}

#endif

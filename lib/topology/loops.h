/* Bare rings of vertices, any number of them, in one system of coordinates. */
#ifndef POLYFLOW_TOPOLOGY_LOOPS_H
#define POLYFLOW_TOPOLOGY_LOOPS_H

#include "geometry/vec2.h"

#include <stddef.h>

typedef struct {
    const vec2 *x;
    size_t n;
} polyflow_loop;

/* One allocation, to free(), which holds the vertices too. */
typedef struct {
    size_t count;
    polyflow_loop *each;
    size_t *source; /* for each, the loop of the input that its first edge came from */
} polyflow_loops;

#endif

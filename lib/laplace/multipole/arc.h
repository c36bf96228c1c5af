/* A few consecutive edges of a ring, laid out for vector arithmetic. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_ARC_H
#define POLYFLOW_LAPLACE_MULTIPOLE_ARC_H

#include "laplace/multipole/kind.h"
#include "laplace/segments.h"

enum {
    SLOTS = 16
};

typedef struct {
    double x[SLOTS], y[SLOTS];
} polyflow_slots;

/* For SUM_RISE the slot after its own edges holds the ring's next one, and for SUM_CAUCHY each edge
 * has shrunk to its end. Spare slots repeat the last. */
typedef struct {
    polyflow_slots from, to;
    size_t first, count;
    vec2 centre;
    double radius, shortest; /* of a disc round it, and of its edges */
} polyflow_arc;

static inline segment arc_edge(const polyflow_arc *arc, size_t slot) {
    return (segment){{arc->from.x[slot], arc->from.y[slot]}, {arc->to.x[slot], arc->to.y[slot]}};
}

#endif

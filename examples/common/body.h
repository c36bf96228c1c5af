/* What a run moves: a curve or a region. Just one of the two is set. Failures exit. */
#ifndef EXAMPLES_COMMON_BODY_H
#define EXAMPLES_COMMON_BODY_H

#include "common/check.h"

typedef struct {
    polyflow_curve *curve;
    polyflow_region *region;
} body;

/* One that is only borrowed. */
typedef struct {
    const polyflow_curve *curve;
    const polyflow_region *region;
} body_view;

static inline body_view view_of(body b) {
    return (body_view){b.curve, b.region};
}

body body_copy(body_view b);
void body_destroy(body b);

size_t body_ring_count(body_view b);
const polyflow_curve *body_ring(body_view b, size_t index);
size_t body_vertex_count(body_view b);
double body_area(body_view b);
double body_length(body_view b);
double body_energy(body_view b, const polyflow_flow *flow);

/* Returns as polyflow_observer_fn does. */
typedef int (*body_observer)(double time, body_view b, void *user);

/* These two return any status. The first uses the stepper's observers, and removes them. */
polyflow_status body_advance(polyflow_stepper *stepper, body b, double t_end, body_observer observe,
                             void *user);
polyflow_status body_advance_once(polyflow_stepper *stepper, body b, double t_end);

#endif

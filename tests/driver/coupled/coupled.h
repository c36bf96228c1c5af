/* What the tests of coupled rings share. */
#ifndef TESTS_DRIVER_COUPLED_COUPLED_H
#define TESTS_DRIVER_COUPLED_COUPLED_H

#include "core/scalar.h"
#include "support/check.h"
#include "support/region_runs.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <stdlib.h>

static inline polyflow_flow *drop_flow(double sigma) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_hele_shaw(sigma, &flow));
    return flow;
}

static inline polyflow_flow *bubble_flow(double sigma, double rate) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_hele_shaw_bubble(sigma, rate, &flow));
    return flow;
}

static inline polyflow_flow *ripening_flow(double sigma) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_mullins_sekerka(sigma, &flow));
    return flow;
}

/* Takes over the curve. */
static inline polyflow_region *region_within(polyflow_curve *curve) {
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_create((const polyflow_curve *const[]){curve}, 1, 0, &region));
    polyflow_curve_destroy(curve);
    return region;
}

static inline double area_of_ring(const polyflow_region *region, size_t index) {
    return fabs(polyflow_curve_area(polyflow_region_ring(region, index)));
}

static inline size_t events_of_kind(const region_run *run, polyflow_event_kind kind) {
    size_t count = 0;
    for (size_t k = 0; k < run->event_count; k++) {
        count += run->events[k].kind == kind;
    }
    return count;
}

static inline void assert_both_laws(const region_run *run) {
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->length_rise, 2 * LENGTH_ROUNDING);
}

#endif

/* Hele-Shaw flows for tests. */
#ifndef TESTS_FLOWS_HELE_SHAW_DROPS_H
#define TESTS_FLOWS_HELE_SHAW_DROPS_H

#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

static inline polyflow_flow *make_hele_shaw(double sigma, polyflow_pressure_method method) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_hele_shaw(sigma, &flow));
    assert_ok(polyflow_hele_shaw_set_method(flow, method));
    return flow;
}

static inline polyflow_flow *make_plain_hele_shaw(void) {
    return make_hele_shaw(1, POLYFLOW_PRESSURE_AUTO);
}

static inline polyflow_flow *make_driven(double sigma, double x, double y, double rate) {
    polyflow_flow *flow = make_hele_shaw(sigma, POLYFLOW_PRESSURE_AUTO);
    assert_ok(polyflow_hele_shaw_set_sources(flow, (const double[]){x, y}, &rate, 1));
    return flow;
}

static inline void assert_both_laws(const test_run *run) {
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, LENGTH_ROUNDING);
}

#endif

/* Runs on the adaptive mesh, and what they are held against. */
#ifndef TESTS_SUPPORT_ADAPTIVE_H
#define TESTS_SUPPORT_ADAPTIVE_H

#include "support/runs.h"

/* Takes over the flow and the curve. */
test_run *start_adaptive(polyflow_flow *flow, polyflow_curve *curve, double tolerance);

/* The Hausdorff distance over the reference's size. */
double shape_error(const polyflow_curve *curve, const polyflow_curve *reference);

/* MCF and AP-MCF of `raw`, at a thousandth and a fiftieth of its area in time, are within 30 times
 * each tolerance from 1e-3 to `finest` of a run in the other form on `vertices` even edges. */
void assert_tolerance_is_met(const polyflow_curve *raw, size_t vertices, double finest);

/* MCF takes a copy to a point at its area over 2 pi, within 0.1 %, and never lengthens it. */
void assert_vanishes_on_time(const polyflow_curve *raw, double tolerance);

#endif

/* A flow, a curve and a stepper that belong together, with a watch on both laws. */
#ifndef TESTS_SUPPORT_RUNS_H
#define TESTS_SUPPORT_RUNS_H

#include <polyflow/polyflow.h>

typedef struct {
    polyflow_flow *flow;
    polyflow_curve *curve;
    polyflow_stepper *stepper;

    double first_area, first_length, energy;
    double area_drift, length_drift, energy_rise; /* the worst after any step, relative */
} test_run;

/* What rounding may add to a length, and to a sum of squared curvatures. */
#define LENGTH_ROUNDING 2e-15
#define BENDING_ROUNDING 1e-13

/* Takes over the flow and the curve. */
test_run *start_run(polyflow_flow *flow, polyflow_curve *curve);
void end_run(test_run *run);

polyflow_flow *make_flow(polyflow_status (*create)(polyflow_flow **));

/* A user's flow that declares a stencil of 0 and nothing else. */
polyflow_flow *make_pointwise_flow(polyflow_velocity_fn velocity, void *user);

/* Each fails the test unless its calls succeed. */
void take_steps(test_run *run, int steps, double dt);
void advance_to(test_run *run, double t_end);

uint64_t count_of(const test_run *run, polyflow_counter counter);

/* The farthest vertex from the centroid over the nearest, less 1. */
double out_of_round(const polyflow_curve *curve);

/* The size of mode m in the vertices' distance from the centroid. */
double mode_amplitude(const polyflow_curve *curve, int m);

/* The rate at which `flow`, which is taken over, damps mode m on a circle. */
double measured_decay_rate(polyflow_flow *flow, double radius, int m, double expected_rate);

void assert_same_vertices(const polyflow_curve *a, const polyflow_curve *b);

#endif

/* The cost of a step in the middle of a run, on the ellipse with semi-axes 2 and 1. */
#ifndef BENCH_STEPS_SEQUENCE_H
#define BENCH_STEPS_SEQUENCE_H

#include <math.h>
#include <polyflow/polyflow.h>
#include <stdio.h>

typedef struct {
    const char *title;
    polyflow_status (*create_flow)(polyflow_flow **out);
    double dt;   /* for polyflow_step_conservative(); 0 means polyflow_advance_once() */
    int warm_up; /* steps before the clock starts */
    int steps;
} sequence;

/* The first three are means over the timed steps. All are NaN if a step failed. */
typedef struct {
    double seconds, iterations, factorisations;
    double bytes; /* of the curve, the flow and the stepper */
} step_cost;

#define NO_COST ((step_cost){NAN, NAN, NAN, NAN})

/* Runs the sequence once, and replaces `*best`, which starts as NO_COST, if this run is faster. */
void time_sequence(const sequence *run, size_t n, step_cost *best);

/* Starts FOLDER/NAME, to which write_cost() adds a row. End it with close_output(). */
FILE *open_cost_csv(const char *folder, const char *name);
void write_cost(FILE *csv, const sequence *run, size_t n, step_cost cost, double lapack_seconds);

#endif

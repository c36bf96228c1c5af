/* One run of a method on a problem, with its time and its error. */
#ifndef BENCH_ACCURACY_TRIAL_H
#define BENCH_ACCURACY_TRIAL_H

#include "methods/method.h"
#include "problems/reference.h"
#include "problems/start.h"

/* A method on a problem. */
typedef struct {
    const method *solver;
    const problem *task;
    const reference *answer;
    const layout *plan;
    polyflow_spacing spacing;
} contest;

/* The counts are whole numbers, unless they are extrapolated. */
typedef struct {
    double n, nodes, effort;
    double error; /* infinite if the method broke down */
    double seconds;
    double steps, iterations;
} trial;

enum {
    FEWEST_VERTICES = 8
};

static inline double effort_unit(const contest *entry) {
    return entry->solver->even_steps ? 2 : 1;
}

/* One timed run, at the nearest settings that the method can take. */
trial run_setting(const contest *entry, trial setting);

static inline trial run_trial(const contest *entry, double n, double effort) {
    return run_setting(entry, (trial){.n = n, .effort = effort});
}

/* Times a setting again. A short run is repeated, so that it finds the caches warm. */
double least_seconds(const contest *entry, trial setting);

#endif

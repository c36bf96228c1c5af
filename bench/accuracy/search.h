/* Finding the cheapest N and effort at which a method reaches an error. */
#ifndef BENCH_ACCURACY_SEARCH_H
#define BENCH_ACCURACY_SEARCH_H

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
    double n, effort;
    double error; /* infinite if the method broke down */
    double seconds;
    double steps, iterations;
} trial;

/* One timed run, at the nearest settings that the method can take. */
trial run_trial(const contest *entry, double n, double effort);

/* A coarse run from which to start: the effort rises for as long as that clearly pays. */
trial first_trial(const contest *entry);

typedef struct {
    double longest_run; /* seconds: give up rather than start a run that would take longer */
    double refinement;  /* seconds to spend on trading N against effort */
    double
        least_runs; /* or the time of this many runs if that is more, as it is for slow methods */
} search_limits;

/* Starts from `*best`, a trial at any error, and replaces it by the cheapest one found with an
 * error of at most `level`. False if none was found within the limits. */
bool search(const contest *entry, double level, search_limits limits, trial *best);

#endif

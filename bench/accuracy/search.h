/* Finding the cheapest N and effort at which a method of second order in space reaches an error. */
#ifndef BENCH_ACCURACY_SEARCH_H
#define BENCH_ACCURACY_SEARCH_H

#include "accuracy/trial.h"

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

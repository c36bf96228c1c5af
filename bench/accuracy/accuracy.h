/* Time to accuracy, beside the peers. */
#ifndef BENCH_ACCURACY_ACCURACY_H
#define BENCH_ACCURACY_ACCURACY_H

#include "support/options.h"

/* Searches every level for each chosen method, problem and spacing. */
void compare_accuracy(const options *asked);

/* Runs each of them at the given N and effort, for a profiler. */
void run_trials(const options *asked);

#endif

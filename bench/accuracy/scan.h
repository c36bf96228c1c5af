/* The search for methods of high order. Their vertices are only the input and the output, so no
 * count of work ranks their settings, and the clock does. */
#ifndef BENCH_ACCURACY_SCAN_H
#define BENCH_ACCURACY_SCAN_H

#include "accuracy/trial.h"

/* Replaces `*best`, which is the result at a coarser level or else zero, by the fastest run found
 * with an error of at most `level`. False if there was none in `budget` seconds. */
bool scan(const contest *entry, double level, double budget, trial *best);

#endif

/* What runs of many rings cost. */
#ifndef BENCH_REGIONS_REGIONS_H
#define BENCH_REGIONS_REGIONS_H

#include "support/options.h"

/* Time and memory of a step, from ten rings to ten thousand. */
void measure_rings(const options *asked);

/* Discs that vanish one after another, beside the same discs as separate curves. */
void measure_discs(const options *asked);

/* Greece beside a level-set method, at equal shape error. */
void compare_on_greece(const options *asked);

/* Two threads beside one. */
void measure_threads(const options *asked);

/* All four. */
void measure_regions(const options *asked);

#endif

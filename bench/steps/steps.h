/* What one step costs. */
#ifndef BENCH_STEPS_STEPS_H
#define BENCH_STEPS_STEPS_H

#include "support/options.h"

/* An AP-MCF step beside one banded solve. */
void measure_step(const options *asked);

/* Time and memory per vertex, from a thousand vertices to a million. */
void measure_scaling(const options *asked);

/* A Hele-Shaw step beside one dense factorisation. */
void measure_hele_shaw(const options *asked);

#endif

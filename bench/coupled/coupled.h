/* Hele-Shaw and Mullins-Sekerka flow on regions. */
#ifndef BENCH_COUPLED_COUPLED_H
#define BENCH_COUPLED_COUPLED_H

#include "support/options.h"

/* Time and memory of a step, from ten thousand vertices to a million, and on two threads. */
void measure_coupled_steps(const options *asked);

/* A thousand drops, until half are gone. */
void measure_ripening(const options *asked);

#endif

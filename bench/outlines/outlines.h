/* The parts of the benchmark that start from raw, real outlines. */
#ifndef BENCH_OUTLINES_OUTLINES_H
#define BENCH_OUTLINES_OUTLINES_H

#include "support/options.h"

/* The adaptive mesh beside evenly subdivided edges, on Iceland or on each outline of a folder. */
void compare_on_outlines(const options *asked);

/* The automatic scheme beside the conservative one, from raw Iceland to the circle. */
void compare_to_circle(const options *asked);

#endif

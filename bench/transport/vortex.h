/* Transport through the reversed vortex, beside plain Runge-Kutta markers. */
#ifndef BENCH_TRANSPORT_VORTEX_H
#define BENCH_TRANSPORT_VORTEX_H

#include "support/options.h"

void compare_in_vortex(const options *asked);

#endif

/* What the figures were measured on. */
#ifndef BENCH_SUPPORT_MACHINE_H
#define BENCH_SUPPORT_MACHINE_H

#include "support/options.h"

/* Warns if OpenBLAS does not run the kernels that this processor deserves. */
void report_machine(const options *asked);

#endif

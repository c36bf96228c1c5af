/* The clock, the heap, and the result files: what every part of the benchmark needs. */
#ifndef BENCH_SUPPORT_HARNESS_H
#define BENCH_SUPPORT_HARNESS_H

#include "common/check.h"

#include <stdio.h>

/* The processor time of this process. Unlike the wall clock it stands still while others run. */
double cpu_seconds(void);
double wall_seconds(void);

/* The bytes that this process has allocated and not freed; NaN where the C library cannot say. */
double heap_bytes(void);

/* Why the last call gave this status. */
const char *describe(polyflow_status status);

/* These exit on failure. Memory comes zeroed. */
void *allocate(size_t count, size_t size);
FILE *open_output(const char *folder, const char *name);
void close_output(FILE *file);

#endif

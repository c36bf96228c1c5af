/* Loops on several threads, through OpenMP where the library is built with it. */
#ifndef POLYFLOW_CORE_PARALLEL_H
#define POLYFLOW_CORE_PARALLEL_H

#include <stddef.h>

/* No two tasks run at once with the same `thread`, which is from 0 to `threads` - 1. */
typedef void (*polyflow_task_fn)(void *context, size_t index, int thread);

/* How many threads a loop of `count` tasks can use, of those allowed: at least 1. */
int polyflow_team_size(int threads, size_t count);

/* Runs the task for each index below `count`. A thread that is free takes the next index, so a
 * result must not depend on `thread`. A team of one does not call OpenMP at all. */
void polyflow_parallel_for(int threads, size_t count, polyflow_task_fn task, void *context);

#endif

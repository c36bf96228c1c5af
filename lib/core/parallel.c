#include "core/parallel.h"

#ifdef _OPENMP
#include <omp.h>
#endif

int polyflow_team_size(int threads, size_t count) {
#ifndef _OPENMP
    count = 1;
#endif
    return threads <= 1 || count <= 1 ? 1 : count < (size_t)threads ? (int)count : threads;
}

void polyflow_parallel_for(int threads, size_t count, polyflow_task_fn task, void *context) {
    if (polyflow_team_size(threads, count) == 1) {
        for (size_t index = 0; index < count; index++) {
            task(context, index, 0);
        }
        return;
    }
#ifdef _OPENMP
#pragma omp parallel for schedule(dynamic) num_threads(polyflow_team_size(threads, count))
    for (size_t index = 0; index < count; index++) {
        task(context, index, omp_get_thread_num());
    }
#endif
}

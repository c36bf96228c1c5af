/* A loop whose turns are independent, so that no bit depends on the number of threads. */
#ifndef POLYFLOW_LAPLACE_THREADS_H
#define POLYFLOW_LAPLACE_THREADS_H

#include <stddef.h>

typedef void (*polyflow_turn_fn)(const void *context, size_t index);

static inline void for_each_index(size_t count, int threads, polyflow_turn_fn turn,
                                  const void *context) {
#ifdef _OPENMP
    if (threads > 1 && count > 1) {
#pragma omp parallel for num_threads(threads) schedule(dynamic, 1 + count / 64)
        for (size_t i = 0; i < count; i++) {
            turn(context, i);
        }
        return;
    }
#endif
    (void)threads;
    for (size_t i = 0; i < count; i++) {
        turn(context, i);
    }
}

#endif

/* Indices that wrap round. */
#ifndef POLYFLOW_CORE_RING_H
#define POLYFLOW_CORE_RING_H

#include <stddef.h>

static inline size_t before(size_t i, size_t n) {
    return i == 0 ? n - 1 : i - 1;
}

static inline size_t after(size_t i, size_t n) {
    return i + 1 == n ? 0 : i + 1;
}

#endif

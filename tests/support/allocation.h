/* Watches the library's allocations on this thread, and fails them on demand. */
#ifndef TESTS_SUPPORT_ALLOCATION_H
#define TESTS_SUPPORT_ALLOCATION_H

#include <stddef.h>

/* Starts counting anew. Allocation number `failing`, counted from 1, fails; 0 fails none. */
void watch_allocations(size_t failing);

size_t allocations_seen(void);

#endif

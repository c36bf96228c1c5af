#include "support/allocation.h"

static _Thread_local size_t seen;
static _Thread_local size_t doomed;

void watch_allocations(size_t failing) {
    seen = 0;
    doomed = failing;
}

size_t allocations_seen(void) {
    return seen;
}

/* The linker's --wrap option dictates these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);

void *__wrap_calloc(size_t count, size_t size) {
    return ++seen == doomed ? NULL : __real_calloc(count, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

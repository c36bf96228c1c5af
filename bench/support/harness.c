#include "support/harness.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
#include <malloc.h>

double heap_bytes(void) {
    const struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}
#else
double heap_bytes(void) {
    return NAN;
}
#endif

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double cpu_seconds(void) {
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

double wall_seconds(void) {
    return seconds_on(CLOCK_MONOTONIC);
}

const char *describe(polyflow_status status) {
    return status < 0 ? polyflow_last_error() : polyflow_status_string(status);
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory) {
        fail("no memory for %zu items of %zu bytes", count, size);
    }
    return memory;
}

FILE *open_output(const char *folder, const char *name) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "w");
    if (!file) {
        fail("cannot write %s: %s", path, strerror(errno));
    }
    return file;
}

void close_output(FILE *file) {
    if (ferror(file) || fclose(file) != 0) {
        fail("cannot write the results: %s", strerror(errno));
    }
}

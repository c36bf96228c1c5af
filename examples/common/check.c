#include "common/check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

polyflow_status check(polyflow_status status) {
    if (status < 0) {
        fail("%s", polyflow_last_error());
    }
    return status;
}

void fail(const char *format, ...) {
    fflush(stdout);
    fputs("error: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EXIT_FAILURE);
}

void *resize(void *array, size_t count, size_t size) {
    void *resized = count <= SIZE_MAX / size ? realloc(array, count > 0 ? count * size : 1) : NULL;
    if (resized == NULL) {
        fail("out of memory");
    }
    return resized;
}

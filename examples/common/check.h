/* The examples stop at the first failure. */
#ifndef EXAMPLES_COMMON_CHECK_H
#define EXAMPLES_COMMON_CHECK_H

#include <polyflow/polyflow.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Prints the library's message and exits if the status is negative; returns any other. */
polyflow_status check(polyflow_status status);

/* Prints "error: ..." and exits. */
__attribute__((format(printf, 1, 2))) _Noreturn void fail(const char *format, ...);

/* realloc() of an array, which exits when there is no memory. */
void *resize(void *array, size_t count, size_t size);

#endif

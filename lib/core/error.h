/* Recording a failure, and passing one up. */
#ifndef POLYFLOW_CORE_ERROR_H
#define POLYFLOW_CORE_ERROR_H

#include <math.h>
#include <polyflow/status.h>

enum {
    MESSAGE_SIZE = 1024
};

/* Sets this thread's error text. A message gives the cause, where, and what to do. */
__attribute__((format(printf, 1, 2))) void polyflow_set_error(const char *format, ...);

/* An expression: records the message and yields the status. */
#define FAILURE(status, ...) (polyflow_set_error(__VA_ARGS__), (status))

/* Returns the status, with a message, unless the condition holds. */
#define REQUIRE(condition, status, ...)                                                            \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            return FAILURE(status, __VA_ARGS__);                                                   \
        }                                                                                          \
    } while (0)

/* Returns any status but POLYFLOW_OK to the caller. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const polyflow_status tried_ = (call);                                                     \
        if (tried_ != POLYFLOW_OK) {                                                               \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

/* After allocations, which have set the message. */
#define TRY_MEMORY(allocated) TRY((allocated) ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY)

#define REQUIRE_POINTER(pointer)                                                                   \
    REQUIRE((pointer) != NULL, POLYFLOW_ERROR_NULL, "%s: %s is null", __func__, #pointer)

#define REQUIRE_FINITE(value)                                                                      \
    REQUIRE(isfinite(value), POLYFLOW_ERROR_NOT_FINITE, "%s: %s is %g; it must be finite",         \
            __func__, #value, value)

#endif

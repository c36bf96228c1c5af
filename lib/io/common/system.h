/* What readers and writers share of POSIX. Include it first: it selects the system's interfaces. */
#ifndef POLYFLOW_IO_COMMON_SYSTEM_H
#define POLYFLOW_IO_COMMON_SYSTEM_H

#ifndef _POSIX_C_SOURCE
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _POSIX_C_SOURCE 200809L
#endif

#include <polyflow/status.h>
#include <stdbool.h>
#include <string.h>

enum {
    PIPE_WAIT_MS = 1000 /* for the other end of a named pipe to be opened */
};

/* Up to and with the last slash. */
static inline size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

/* Whether the path has one of the space-separated lower-case endings, in any case. */
bool polyflow_path_ends_in(const char *path, const char *endings);

typedef polyflow_status (*polyflow_file_job)(void *context);

/* Runs the job with this thread alone in the C locale. */
polyflow_status polyflow_run_in_c_locale(polyflow_file_job job, void *context);

/* The same, and puts the path before its error text. */
polyflow_status polyflow_run_file_job(const char *path, polyflow_file_job job, void *context);

/* Sets the error text to "cannot <action>: <what errno says>", in English within a job. */
void polyflow_set_system_error(const char *action);

#define SYSTEM_FAILURE(action) (polyflow_set_system_error(action), POLYFLOW_ERROR_FILE)

#endif

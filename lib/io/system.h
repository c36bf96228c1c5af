/* What readers and writers share of POSIX. Include it first: it selects the system's interfaces. */
#ifndef POLYFLOW_IO_SYSTEM_H
#define POLYFLOW_IO_SYSTEM_H

#ifndef _POSIX_C_SOURCE
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _POSIX_C_SOURCE 200809L
#endif

#include <polyflow/status.h>

typedef polyflow_status (*polyflow_file_job)(void *context);

/* Runs the job with this thread alone in the C locale, and puts the path before its error text. */
polyflow_status polyflow_run_file_job(const char *path, polyflow_file_job job, void *context);

/* Sets the error text to "cannot <action>: <what errno says>". */
void polyflow_set_system_error(const char *action);

#define SYSTEM_FAILURE(action) (polyflow_set_system_error(action), POLYFLOW_ERROR_FILE)

#endif

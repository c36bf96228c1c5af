#ifndef EXAMPLES_EMBED_CHECK_H
#define EXAMPLES_EMBED_CHECK_H

#include <polyflow/polyflow.h>
#include <stdio.h>
#include <stdlib.h>

/* Ends the program on a failure, and on a run that stops early. */
static inline void check(polyflow_status status) {
    if (status != POLYFLOW_OK) {
        fprintf(stderr, "%s\n",
                status < 0 ? polyflow_last_error() : polyflow_status_string(status));
        exit(EXIT_FAILURE);
    }
}

#endif

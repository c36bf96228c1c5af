#ifndef POLYFLOW_IO_READ_LOAD_H
#define POLYFLOW_IO_READ_LOAD_H

#include <polyflow/status.h>
#include <stddef.h>

typedef struct {
    char *bytes; /* with one to spare after `size` */
    size_t size;
} polyflow_contents;

/* Reads a whole file or pipe into a zeroed struct. Free its bytes after a failure too. */
polyflow_status polyflow_load(const char *path, polyflow_contents *contents);

#endif

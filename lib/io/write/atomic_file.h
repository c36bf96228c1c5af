/* A file that is written in full beside its target, and only then takes its place. */
#ifndef POLYFLOW_IO_WRITE_ATOMIC_FILE_H
#define POLYFLOW_IO_WRITE_ATOMIC_FILE_H

#include <polyflow/status.h>
#include <stdio.h>

enum {
    PATH_BYTES = 4096
};

typedef struct {
    char target[PATH_BYTES];
    char path[PATH_BYTES + 64]; /* empty if there is nothing to put in place or to remove */
} polyflow_atomic_file;

/* Need not check its writes. */
typedef polyflow_status (*polyflow_print_fn)(FILE *file, const void *content);

/* Follow a success with a commit or a discard. A pipe or a device is written at once. */
polyflow_status polyflow_atomic_file_write(polyflow_atomic_file *atomic, const char *path,
                                           polyflow_print_fn print, const void *content);

polyflow_status polyflow_atomic_file_commit(polyflow_atomic_file *atomic);
void polyflow_atomic_file_discard(polyflow_atomic_file *atomic);

#endif

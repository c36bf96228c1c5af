/* A file that is written in full beside its target, and only then takes its place. */
#ifndef POLYFLOW_IO_DRAFT_H
#define POLYFLOW_IO_DRAFT_H

#include <polyflow/status.h>
#include <stdio.h>

enum {
    PATH_BYTES = 4096
};

typedef struct {
    char target[PATH_BYTES];
    char path[PATH_BYTES + 64]; /* empty if there is nothing to put in place or to remove */
} polyflow_draft;

/* Need not check its writes. */
typedef polyflow_status (*polyflow_print_fn)(FILE *file, const void *content);

/* Follow a success with a commit or a discard. A pipe or a device is written at once. */
polyflow_status polyflow_draft_write(polyflow_draft *draft, const char *path,
                                     polyflow_print_fn print, const void *content);

polyflow_status polyflow_draft_commit(polyflow_draft *draft);
void polyflow_draft_discard(polyflow_draft *draft);

#endif

/* A file of the example's own, which replaces an older one only once it is complete. */
#ifndef EXAMPLES_COMMON_OUTPUT_H
#define EXAMPLES_COMMON_OUTPUT_H

#include <stdio.h>

typedef struct {
    FILE *file;
    const char *path;
    char *target, *temporary; /* both null for a pipe or a device, which is written directly */
} output;

/* Both exit on failure. */
output output_open(const char *path);
void output_close(output *out);

#endif

/* What the command line asks for. */
#ifndef BENCH_SUPPORT_OPTIONS_H
#define BENCH_SUPPORT_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *parts, *problems, *methods, *spacings,
        *levels; /* lists with commas; null means all */
    const char *folder;
    const char *outlines; /* a folder of them; null means Iceland alone */
    size_t n;             /* 0: each part's own sizes */
    size_t nodes;
    size_t effort;
    size_t repeats;
    bool quick;
} options;

/* Whether `name` is in one of those lists. */
bool is_chosen(const char *list, const char *name);

#endif

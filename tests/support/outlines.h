/* Eight real outlines. Most may not be redistributed, so they are read from OUTLINES_DIR. */
#ifndef TESTS_SUPPORT_OUTLINES_H
#define TESTS_SUPPORT_OUTLINES_H

#include <polyflow/curve.h>
#include <stdbool.h>

/* The figures were computed apart from this library. */
typedef struct {
    const char *name;
    size_t vertices; /* without a closing one */
    double area, length;
    bool touches_itself;
} outline;

enum {
    OUTLINE_COUNT = 8
};

extern const outline outlines[OUTLINE_COUNT];

/* The outline as its file comes, to destroy. Skips the test if the folder is absent, so call it
 * before allocating anything. */
polyflow_curve *load_outline(const char *name);

#endif

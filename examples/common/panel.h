/* What figure.c collects and svg.c draws. */
#ifndef EXAMPLES_COMMON_PANEL_H
#define EXAMPLES_COMMON_PANEL_H

#include "common/figure.h"

#include <stdio.h>

typedef struct {
    char *label;
    style look;
    bool closed;
    size_t count;
    double *xy;
} trace;

typedef struct {
    char *label;
    axis_scale scale;
    double low, high; /* NaN for a limit that follows the data */
} axis;

typedef struct {
    double left, top, right, bottom;
} box;

struct panel {
    panel *next;
    box cell;
    char *title;
    bool has_axes;
    axis axes[2];
    size_t count;
    trace *traces;
};

void draw_panels(FILE *svg, const panel *first, int width, int height);

#endif

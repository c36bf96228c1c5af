/* What figure.c collects and svg.c draws. */
#ifndef EXAMPLES_COMMON_PANEL_H
#define EXAMPLES_COMMON_PANEL_H

#include "common/figure.h"

#include <stdio.h>

enum {
    MOST_POINTS = 200000 /* in one path: libxml2 takes 10 MB in an attribute */
};

typedef struct {
    char *label;
    style look;
    bool closed;
    size_t count;
    double *xy;
    bool joined; /* it is drawn in one path with the trace before it */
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

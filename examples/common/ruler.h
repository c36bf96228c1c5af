/* An axis laid out on the page: its range, its ticks and their labels. */
#ifndef EXAMPLES_COMMON_RULER_H
#define EXAMPLES_COMMON_RULER_H

#include "common/panel.h"

enum {
    MOST_TICKS = 16
};

typedef struct {
    double level;
    char label[40];
} tick;

/* A level is a value, or on a logarithmic axis its logarithm. */
typedef struct {
    axis_scale scale;
    double low, high; /* levels */
    double from, to;  /* their pixels */
    size_t count;
    tick ticks[MOST_TICKS];
} ruler;

/* The range of the panel's data along x (0) or y (1), within its limits. */
ruler ruler_fit(const panel *p, size_t direction);

/* Chooses about `wanted` round ticks. */
void ruler_add_ticks(ruler *r, double wanted);

double level_of(const ruler *r, double value);
double pixel_of(const ruler *r, double level);

#endif

/* The problems that every method solves. */
#ifndef BENCH_PROBLEMS_PROBLEM_H
#define BENCH_PROBLEMS_PROBLEM_H

#include "geometry/vec2.h"

#include <stdbool.h>

/* A smooth closed curve, counter-clockwise for u from 0 to 1. */
typedef vec2 (*shape_fn)(double u);

typedef struct {
    const char *name; /* on the command line and in files */
    const char *title;
    shape_fn start;
    shape_fn exact_end; /* null if there is no formula */
    double duration;
    unsigned modes;  /* what the spectral solver needs, a power of two */
    bool keeps_area; /* AP-MCF, not MCF */
    bool is_raw;     /* a real outline, whose contacts may cross by rounding once edges are split */
} problem;

enum {
    OVAL_MCF,
    ELLIPSE_MCF,
    ELLIPSE_APMCF,
    PAPER_MCF,
    PAPER_APMCF,
    PROBLEM_COUNT
};

extern const problem PROBLEMS[PROBLEM_COUNT];

#endif

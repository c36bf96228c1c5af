/* The problems that the methods solve. */
#ifndef BENCH_PROBLEMS_PROBLEM_H
#define BENCH_PROBLEMS_PROBLEM_H

#include "geometry/vec2.h"

#include <stdbool.h>

/* A smooth closed curve, counter-clockwise for u from 0 to 1. */
typedef vec2 (*shape_fn)(double u);

typedef enum {
    FLOW_MCF,
    FLOW_APMCF,
    FLOW_SURFACE_DIFFUSION,
    FLOW_WILLMORE,
    FLOW_HELE_SHAW /* with sigma = 1 */
} flow_kind;

/* A wave of number k decays at the rate k to this power. */
static inline int flow_order(flow_kind flow) {
    if (flow == FLOW_HELE_SHAW) {
        return 3;
    }
    return flow == FLOW_MCF || flow == FLOW_APMCF ? 2 : 4;
}

typedef struct {
    const char *name; /* on the command line and in files */
    const char *title;
    shape_fn start;
    shape_fn exact_end; /* null if there is no formula */
    double duration;
    unsigned modes; /* what the spectral solver needs, a power of two */
    flow_kind flow;
    bool is_raw; /* a real outline, whose contacts may cross by rounding once edges are split */
} problem;

/* For the peers, which know only MCF and AP-MCF. */
static inline bool keeps_area(const problem *task) {
    return task->flow == FLOW_APMCF;
}

enum {
    OVAL_MCF,
    ELLIPSE_MCF,
    ELLIPSE_APMCF,
    PAPER_MCF,
    PAPER_APMCF,
    ELLIPSE_DIFFUSION,
    ELLIPSE_WILLMORE,
    ELLIPSE_HELE_SHAW,
    PROBLEM_COUNT,
    PEER_PROBLEM_COUNT = ELLIPSE_DIFFUSION
};

extern const problem PROBLEMS[PROBLEM_COUNT];

#endif

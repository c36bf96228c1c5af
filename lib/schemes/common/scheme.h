/* What the driver asks of a scheme. Every polygon here is counter-clockwise. */
#ifndef POLYFLOW_SCHEMES_COMMON_SCHEME_H
#define POLYFLOW_SCHEMES_COMMON_SCHEME_H

#include "flows/common/time_scales.h"

#include <polyflow/stepper.h>

enum {
    COUNTERS = POLYFLOW_COUNT_SMOOTH_STEPS + 1,
    MAX_STAGES = 8
};

/* The ways in which a front has spread, apart from any drift. */
enum {
    SPREADS_OUT = 1U,
    SPREADS_IN = 2U,
    SPREADS_BOTH_WAYS = SPREADS_OUT + SPREADS_IN
};

typedef struct {
    size_t stages;
    int order;
    double a[MAX_STAGES][MAX_STAGES], b[MAX_STAGES], c[MAX_STAGES];
} polyflow_tableau;

/* What a scheme's workspace is made for. The driver makes a new one when any of it changes. */
typedef struct {
    const polyflow_flow *flow;
    size_t count;
    polyflow_solver solver;
    const polyflow_tableau *tableau; /* the caller's own, if one was set */
    uint64_t *counters;              /* indexed by polyflow_counter */
} polyflow_setup;

typedef struct {
    const vec2 *old; /* relative to `origin` */
    size_t count;
    vec2 origin;
    double length; /* of `old` */
    double time, dt;
    double accuracy; /* the distance to which Newton must find the vertices */
    double allowed;  /* the error of the step, under error control */
    double enough;   /* a looser one, or 0, where a single iteration from a prediction reaches it */
    double omega;    /* the relaxation rate of the edge lengths; negative for the scheme's own */
    bool may_shrink; /* the driver can try a smaller step, so a hard one is not worth a search */
    bool advective;  /* the law moves the curve faster than it smooths an edge */
    bool convex;     /* as in flows/common/survey.h */
    int threads;
} polyflow_request;

typedef struct {
    double error, travel; /* root mean square distances along the normal */
    int order;            /* in time, of the result to which the error belongs */
    double strain;        /* the largest share of its length that an edge lost or gained, or 0 */
    bool met_jump;        /* of the law */
    bool drifts;          /* a force moves the ring as a whole, however slowly */
} polyflow_estimate;

typedef struct { /* The workspace holds all that `step` needs, so that a step allocates nothing. */
    polyflow_status (*create)(const polyflow_setup *setup, void **workspace);
    void (*destroy)(void *workspace);

    /* Writes the new vertices. POLYFLOW_ERROR_CONVERGENCE means that a smaller step may work. */
    polyflow_status (*step)(void *workspace, const polyflow_request *request, vec2 *x);

    /* In its place, for a scheme that knows its own error. */
    polyflow_status (*estimated_step)(void *workspace, const polyflow_request *request, vec2 *x,
                                      polyflow_estimate *estimate);

    bool takes_any_count; /* up to the setup's */
    bool prepares_law;    /* so the law needs no polyflow_flow_prepare() */
    bool moves_nodes;     /* of a smooth curve, to which the laws of a polygon do not apply */

    /* The order in time, for a scheme whose error is found by halving its steps. */
    int (*order)(const void *workspace);

    /* Of the request's old polygon, at its time. */
    polyflow_status (*time_scales)(void *workspace, const polyflow_request *request,
                                   polyflow_time_scales *scales);

    /* Only for the paper's schemes: the default omega dt. */
    double (*relaxation)(const void *workspace);

    /* Only for a scheme with a memory: the last step counts; the past ones do not. */
    void (*accept)(void *workspace);
    void (*forget)(void *workspace);
} polyflow_method;

#endif

/* The methods that are compared, behind one interface. */
#ifndef BENCH_METHODS_METHOD_H
#define BENCH_METHODS_METHOD_H

#include "problems/problem.h"

#include <polyflow/polyflow.h>

/* One run of a method. */
typedef struct {
    const problem *task;
    polyflow_spacing spacing;
    size_t n;
    size_t nodes;    /* of the Fourier method */
    double effort;   /* a whole number: the steps, or what tolerance_of() takes */
    vec2 *x;         /* the start, which the method replaces by its result */
    double deadline; /* on cpu_seconds(), for CVODE; 0 for none */

    /* What the method reports. */
    size_t steps;
    size_t iterations;  /* of Newton's method */
    double own_seconds; /* from a method that times itself */
} job;

/* A local error of third order makes the steps grow in proportion to the effort. */
static inline double tolerance_of(double effort) {
    return 0.1 / (effort * effort * effort);
}

static inline double effort_for(double tolerance) {
    return cbrt(0.1 / tolerance);
}

/* Does everything between the two arrays of vertices. False if the method broke down. */
typedef bool (*solve_fn)(job *run);

typedef struct {
    const char *name; /* on the command line and in files */
    const char *title;
    solve_fn solve;   /* null if it was not installed at build time */
    double order;     /* error ~ effort^-order: a first guess for the search */
    bool is_adaptive; /* the effort sets a tolerance, not the number of steps */
    bool is_dense;
    bool even_steps; /* a leapfrog scheme is far more accurate after an even number */
    bool has_twin;   /* the next method takes the same steps faster, and can search for both */
    bool mcf_only;
    bool any_flow;
    bool is_high_order; /* N is only the resolution of its input and output */
    bool has_nodes;     /* a Fourier method: it takes equal edges, in a number that suits an FFT */
    bool is_rival;      /* it is searched to the finest level, and shown in the manual */
} method;

/* A step costs N to this power. */
static inline double vertex_power(const method *solver) {
    return solver->is_dense ? 3 : 1;
}

enum {
    AUTO,
    CONSERVATIVE_FIXED,
    CONSERVATIVE_ADAPTIVE,
    BGN2,
    BGN2_INLINE,
    CVODE,
    CVODE_TUNED,
    FOURIER,
    BGN1,
    EVOLVER,
    RK4,
    CONSERVATIVE_DENSE,
    METHOD_COUNT
};

extern const method METHODS[METHOD_COUNT];

bool solve_auto(job *run);
bool solve_conservative(job *run);
bool solve_adaptive(job *run);
bool solve_dense(job *run);
bool solve_rk4(job *run);
bool solve_bgn1(job *run);
bool solve_bgn2(job *run);
bool solve_bgn2_inline(job *run);
bool solve_cvode(job *run);
bool solve_cvode_tuned(job *run);
bool solve_fourier(job *run);
bool solve_evolver(job *run);

/* These replace x and n. */
bool solve_on_adaptive_mesh(job *run);
bool solve_auto_on_adaptive_mesh(job *run);

#endif

/* For tests of Sakakibara and Miyatake's schemes: their tables, a flow of each kind, and the
 * semi-discrete formulas as the paper prints them. */
#ifndef TESTS_SUPPORT_PAPER_H
#define TESTS_SUPPORT_PAPER_H

#include "geometry/vec2.h"

#include <polyflow/polyflow.h>

enum {
    PAPER_N = 50,
    PAPER_ROWS = 200 /* more than any table has */
};

/* Reads examples/data/paper/`name`.txt, and returns the number of rows. */
size_t paper_table(const char *name, vec2 rows[PAPER_ROWS]);
polyflow_curve *paper_table_curve(const char *name);

typedef enum {
    SAMPLE_MCF,
    SAMPLE_APMCF,
    SAMPLE_ANISOTROPIC, /* AP-MCF with a surface energy and a mobility */
    SAMPLE_FORCED,      /* by position, normal and time */
    SAMPLE_UNDECLARED,  /* AP-MCF as a bare callback */
    SAMPLE_HELE_SHAW,
    SAMPLE_SURFACE_DIFFUSION,
    SAMPLE_WILLMORE,
    SAMPLE_HELFRICH,
    SAMPLE_FLOWS
} sample_flow;

polyflow_flow *make_sample_flow(sample_flow kind);

/* A stepper for a sample flow. */
polyflow_stepper *make_sample_stepper(sample_flow kind, polyflow_scheme scheme);

/* The furthest apart that the same vertex of two curves lies. */
double vertex_distance(const polyflow_curve *a, const polyflow_curve *b);

/* Section 3, from angles, on a counter-clockwise polygon of PAPER_N vertices. */
typedef struct {
    double r[PAPER_N], phi[PAPER_N], kappa[PAPER_N];
    vec2 t[PAPER_N], tangent[PAPER_N]; /* of the edges, and of the vertices */
    double v[PAPER_N];
    double length_rate, flux; /* sum(kappa v r) and sum(v r) */
} printed_polygon;

/* `kind` is SAMPLE_MCF or SAMPLE_APMCF. */
printed_polygon printed_formulas(const vec2 *x, sample_flow kind);

/* Writes `v`, `length_rate` and `flux` from `kappa` and `r`. */
void printed_velocity(printed_polygon *polygon, sample_flow kind);

/* err_A, when the vertices move at `rate`. */
double printed_area_error(const printed_polygon *polygon, const vec2 *rate);

#endif

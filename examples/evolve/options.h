/* The command line of evolve. */
#ifndef EXAMPLES_EVOLVE_OPTIONS_H
#define EXAMPLES_EVOLVE_OPTIONS_H

#include <polyflow/polyflow.h>
#include <stdbool.h>

typedef enum {
    SHAPE_ELLIPSE,
    SHAPE_CIRCLE,
    SHAPE_FLOWER,
    SHAPE_SPIRAL,
    SHAPE_DUMBBELL,
    SHAPE_PAPER
} shape_name;

typedef enum {
    FLOW_APMCF,
    FLOW_MCF,
    FLOW_SURFACE_DIFFUSION,
    FLOW_WILLMORE,
    FLOW_HELFRICH,
    FLOW_FORCED,
    FLOW_HELE_SHAW,
    FLOW_BUBBLE,
    FLOW_MULLINS_SEKERKA
} flow_name;

enum {
    MOST_SOURCES = 64
};

typedef struct {
    size_t count;
    double xy[2 * MOST_SOURCES], rates[MOST_SOURCES];
} source_list;

typedef struct {
    const char *file;
    int shape;    /* this and the other choices are values of their enum */
    int vertices; /* 0 unless given */
    bool restarts, restarts_adaptive, allow_crossing;

    bool as_region, repair;
    const char *feature;
    int area_rule;
    bool reads_image, dark;
    double level; /* NaN unless given */

    int flow;
    double force, sigma;
    source_list sources;
    double anisotropy, anisotropy_angle;
    int folds;

    double end_time, tolerance; /* NaN unless given */
    double start_time, first_step, max_step;
    int scheme, mesh, solver;
    bool scheme_given, mesh_given, stop_at_contact;
    double max_edge;
    int max_vertices, threads; /* 0 unless given */
    double rate;

    const char *output;
    bool vtk;
} options;

/* Exits after --help and --version, and with status 2 for a bad command line. */
options parse_options(int argc, char **argv);

/* Settles and checks what depends on whether the input is a curve or a region. */
void fit_options(options *o, bool is_region);

static inline bool has_mesh(const options *o) {
    return o->scheme == POLYFLOW_SCHEME_CONSERVATIVE || o->scheme == POLYFLOW_SCHEME_AUTO;
}

const char *flow_title(const options *o);

static inline bool is_harmonic(const options *o) {
    return o->flow >= FLOW_HELE_SHAW;
}

/* The title of a final curve, from which --restart takes the clock. */
#define RESTART_TIME "time "
#define RESTART_STEP ", next step "
#define RESTART_ADAPTIVE ", adaptive mesh"
#define RESTART_REGION ", region"

static inline bool bends(const options *o) {
    return o->flow == FLOW_WILLMORE || o->flow == FLOW_HELFRICH;
}

#endif

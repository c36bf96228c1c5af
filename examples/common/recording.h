/* The history of a run, and its picture. */
#ifndef EXAMPLES_COMMON_RECORDING_H
#define EXAMPLES_COMMON_RECORDING_H

#include "common/body.h"
#include "common/figure.h"

enum {
    RECORDING_BODIES = 256
};

/* Start from {0}, or from {.flow = flow} to record that flow's energy and not the length again. */
typedef struct {
    const polyflow_flow *flow;
    size_t count, capacity;
    double *time, *length, *area, *energy;
    double *step; /* the time since the state before; 0 for the first */
    /* The bodies of every 2^thinning-th state, and of the last. */
    body bodies[RECORDING_BODIES];
    body last;
    unsigned thinning;
} recording;

/* Adds one state, for a program that takes its own steps. */
void record_state(recording *run, double time, const polyflow_curve *curve);
void record_body(recording *run, double time, body_view b);

/* polyflow_advance() with every state recorded. Exits on failure. Uses the stepper's observer. */
polyflow_status record_run(recording *run, polyflow_stepper *stepper, polyflow_curve *curve,
                           double t_end);
polyflow_status record_region_run(recording *run, polyflow_stepper *stepper,
                                  polyflow_region *region, double t_end);

/* The largest relative change of the area since the first state. */
double recorded_area_drift(const recording *run);

/* Draws up to `count` of the states, the first and the last among them, about equally far apart. */
void draw_snapshots(panel *p, const recording *run, size_t count);

/* Saves the usual picture, and prints its path: snapshots, the length or energy, and the area. */
void save_recording(const recording *run, const char *title, const char *path);

void recording_free(recording *run);

#endif

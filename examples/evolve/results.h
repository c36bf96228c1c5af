/* What a run of evolve shows and leaves. */
#ifndef EXAMPLES_EVOLVE_RESULTS_H
#define EXAMPLES_EVOLVE_RESULTS_H

#include "common/recording.h"
#include "evolve/options.h"

typedef struct {
    const options *o;
    double t_end;
    recording run;
    size_t events;
    char *final_path, *history_path, *picture_path, *series_path;
    polyflow_series *series;               /* null without --vtk */
    size_t next_in_series, last_in_series; /* numbers of states */
    double shown_at;                       /* seconds of the clock; NaN if not on a terminal */
} results;

/* Exits, before any work is done, if the files could not be written or would replace the input.
 * `flow` is null if its energy is just the length. */
void results_open(results *r, const options *o, const polyflow_flow *flow, double t_end);

/* Fails if the series cannot be written. */
polyflow_status results_add(results *r, double time, body_view b);

/* Prints it at once. */
void results_add_event(results *r, const polyflow_event *event);

/* Writes the files, prints a summary, and releases the results. */
void results_close(results *r, const polyflow_stepper *stepper, const char *outcome);

#endif

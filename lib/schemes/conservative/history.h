/* The last steps of the conservative scheme: they predict the next one, and show its error. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_HISTORY_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_HISTORY_H

#include "schemes/conservative/unknowns.h"

enum {
    MEMORY = 3
};

typedef struct {
    polyflow_node *z;
    double *sweep; /* a . D / l: how far each vertex moved the outline, sliding left out */
    double dt;
    polyflow_form form;
} polyflow_level;

typedef struct {
    size_t n;
    size_t known;                     /* the past steps that count */
    polyflow_level level[MEMORY + 1]; /* the step being tried, then past ones, the latest first */
} polyflow_history;

void polyflow_history_layout(polyflow_history *history, size_t n, polyflow_arena *arena);

/* The step being tried becomes the latest past one. */
void polyflow_history_push(polyflow_history *history);

/* The same, but a sliver of a step joins the one before: its rates would be mostly rounding. */
void polyflow_history_add(polyflow_history *history);

/* Guesses the unknowns of the step being tried, whose dt and form are set. Needs a past step. */
void polyflow_history_predict(polyflow_history *history);

/* Guesses them for a step that covers the last two. */
void polyflow_history_merge(polyflow_history *history);

/* These three are root mean square distances, for the step being tried, with the weights `w`. */

/* Its local error if it is centred. Needs two past steps. */
double polyflow_history_error(const polyflow_history *history, const double *w);

/* How far it lands from the last two, which it covers. */
double polyflow_history_mismatch(const polyflow_history *history, const double *w);

double polyflow_history_travel(const polyflow_history *history, const double *w);

/* Whether the last step mostly undid the one before or its ripples, by more than `noise`. */
bool polyflow_history_rings(const polyflow_history *history, double noise);

#endif

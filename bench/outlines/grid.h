/* The fastest setting at which a method reaches an error on a raw outline. Corners spoil the orders
 * of convergence on which accuracy/search.c relies, so this search assumes none. */
#ifndef BENCH_OUTLINES_GRID_H
#define BENCH_OUTLINES_GRID_H

#include "outlines/outline.h"

typedef struct {
    const method *solver;
    const outline *shape;
    const polyflow_curve *answer;
    double level;
} outline_contest;

typedef struct {
    double pieces, effort; /* as create_outline_job() takes them */
    size_t n, steps;       /* at the end */
    double error, seconds;
} outline_trial;

/* One timed run. CVODE, whose time cannot be foreseen, gives up after `longest_run` seconds. */
outline_trial run_on_outline(const outline_contest *entry, double pieces, double effort,
                             double longest_run);

/* For a method that makes its own mesh. Like the next, it returns its most accurate run if none
 * reaches the level. */
outline_trial search_tolerance(const outline_contest *entry);

/* Spends about `budget` seconds at most on reaching the level, and as much on refining. */
outline_trial search_grid(const outline_contest *entry, double budget);

#endif

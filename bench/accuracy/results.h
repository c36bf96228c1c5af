/* The time that each method takes to reach each error, and the ways in which it is shown. */
#ifndef BENCH_ACCURACY_RESULTS_H
#define BENCH_ACCURACY_RESULTS_H

#include "accuracy/trial.h"

enum {
    SPACING_COUNT = 2,
    COARSE_LEVEL = 1,
    MAIN_LEVEL = 3,
    FINE_LEVEL = 5,
    LEVEL_COUNT = 6
};

extern const char *const SPACING_NAMES[SPACING_COUNT];
extern const char *const LEVEL_NAMES[LEVEL_COUNT];
extern const double LEVELS[LEVEL_COUNT];

static inline bool is_tabled(size_t level) {
    return level == COARSE_LEVEL || level == MAIN_LEVEL || level == FINE_LEVEL;
}

typedef enum {
    NOT_TRIED,
    MISSED,
    MEASURED
} outcome;

/* One method on one problem. */
typedef struct {
    outcome at[LEVEL_COUNT];
    trial best[LEVEL_COUNT];
} record;

typedef struct {
    record of[SPACING_COUNT][PROBLEM_COUNT][METHOD_COUNT];
} results;

/* The run at a level. If that was missed, the slope of the last two levels that were reached
 * extends to it, but never more steeply than the method's orders imply. Its seconds are NaN
 * without two such levels, and for a method of high order. */
trial run_at(const record *entry, const method *solver, size_t level);

/* A method at its faster spacing. */
typedef struct {
    trial run;
    outcome found;
    polyflow_spacing spacing;
} standing;

standing standing_of(const results *all, size_t p, size_t m, size_t level);

/* FOLDER/accuracy.csv. Reading returns false if there is none. */
void write_accuracy_csv(const results *all, const char *folder);
bool read_accuracy_csv(results *all, const char *folder);

void write_full_tables(const results *all, const char *folder);
void write_ratios(const results *all, const char *folder);
void draw_work_precision(const results *all, const char *folder);

#endif

/* The time that each method takes to reach each error, and the ways in which it is shown. */
#ifndef BENCH_ACCURACY_RESULTS_H
#define BENCH_ACCURACY_RESULTS_H

#include "accuracy/search.h"

enum {
    SPACING_COUNT = 2,
    TABLED_LEVEL = 6,
    LEVEL_COUNT = 8
};

extern const char *const SPACING_NAMES[SPACING_COUNT];
extern const double LEVELS[LEVEL_COUNT];

/* One method on one problem. */
typedef struct {
    bool entered;
    size_t measured; /* the levels reached, from the first */
    trial best[LEVEL_COUNT];
} record;

typedef struct {
    record of[SPACING_COUNT][PROBLEM_COUNT][METHOD_COUNT];
} results;

/* The run at the tabled level. If that was not reached, the slope of the last levels that were
 * extends to it, but never more steeply than the method's orders imply. Its seconds are NaN
 * without two such levels. */
trial tabled_run(const record *entry, const method *solver);

static inline bool is_extrapolated(const record *entry) {
    return entry->measured <= TABLED_LEVEL;
}

/* The spacing with which method `m` is fastest on problem `p` at the tabled level. */
polyflow_spacing best_spacing(const results *all, size_t p, size_t m);

void write_accuracy_csv(const results *all, const char *folder);
void write_accuracy_tables(const results *all, const char *folder);
void draw_work_precision(const results *all, const char *folder);

#endif

/* Richardson extrapolation of a method of first order. Column k takes k substeps of dt / k, and K
 * columns give order K. */
#ifndef POLYFLOW_SCHEMES_SMOOTH_EXTRAPOLATION_H
#define POLYFLOW_SCHEMES_SMOOTH_EXTRAPOLATION_H

#include "core/memory.h"

#include <polyflow/status.h>

enum {
    MOST_COLUMNS = 6
};

/* Writes the `count` values that `substeps` substeps of h give. */
typedef polyflow_status (*polyflow_column_fn)(void *context, double h, size_t substeps,
                                              double *values);

/* After a step, column[0] is the result, and column[1] the one of the next lower order. */
typedef struct {
    double *column[MOST_COLUMNS];

} polyflow_extrapolation;

/* Takes the arrays, for a polyflow_layout_fn. */
void polyflow_extrapolation_layout(polyflow_extrapolation *table, size_t count, size_t columns,
                                   polyflow_arena *arena);

polyflow_status polyflow_extrapolate(polyflow_extrapolation *table, polyflow_column_fn find_column,
                                     void *context, size_t count, double dt, size_t columns);

#endif

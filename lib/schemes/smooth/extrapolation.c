#include "schemes/smooth/extrapolation.h"

#include "core/error.h"

void polyflow_extrapolation_layout(polyflow_extrapolation *table, size_t count, size_t columns,
                                   polyflow_arena *arena) {
    for (size_t k = 0; k < columns; k++) {
        table->column[k] = TAKE(arena, count, double);
    }
}

polyflow_status polyflow_extrapolate(polyflow_extrapolation *table, polyflow_column_fn find_column,
                                     void *context, size_t count, double dt, size_t columns) {
    for (size_t k = 0; k < columns; k++) {
        TRY(find_column(context, dt / (double)(k + 1), k + 1, table->column[k]));
        /* Aitken and Neville's rule. */
        for (size_t j = k; j-- > 0;) {
            const double gain = (double)(j + 1) / (double)(k - j);
            const double *restrict finer = table->column[j + 1];
            double *restrict coarser = table->column[j];
            for (size_t i = 0; i < count; i++) {
                coarser[i] = finer[i] + gain * (finer[i] - coarser[i]);
            }
        }
    }
    return POLYFLOW_OK;
}

/* The near field: making its blocks, and multiplying by them. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_NEAR_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_NEAR_H

#include "laplace/multipole/kernels/grid.h"
#include "laplace/multipole/kernels/pairs.h"

static void fill_poles(const polyflow_sum_plan *plan, const polyflow_arc *source,
                       const polyflow_arc *target, char *block) {
    for (size_t j = 0; j < source->count; j++, block += column_bytes(plan)) {
        for (size_t s = 0; s < SLOTS; s += LANES) {
            const wide2 d = minus(load_slots(&target->to, s), splat2(arc_edge(source, j).to));
            const wide2 pole = choose2(norm_squared(d) > 0, reciprocal_of(d), d);
            store_entries(plan->single, block, s, pole.x);
            store_entries(plan->single, block, SLOTS + s, pole.y);
        }
    }
}

static void fill_block(const polyflow_sum_plan *plan, const polyflow_arc *source,
                       const polyflow_arc *target, char *block) {
    if (plan->kind == SUM_MEAN) {
        if (!fill_grid(false, plan, source, target, block)) {
            fill_pairs(false, plan, source, target, block);
        }
    } else if (plan->kind == SUM_RISE) {
        if (!fill_grid(true, plan, source, target, block)) {
            fill_pairs(true, plan, source, target, block);
        }
    } else {
        fill_poles(plan, source, target, block);
    }
}

/* Two groups of lanes at a time, with sums that do not wait for each other. */
INLINE void add_columns(bool single, bool real, const char *block, const vec2 *charge,
                        size_t columns, polyflow_slots *sum) {
    for (size_t s = 0; s < SLOTS; s += 2 * LANES) {
        wide2 by_x[2] = {0};
        wide2 by_y[2] = {0};
        for (size_t j = 0; j < columns; j++) {
            for (size_t g = 0; g < 2; g++) {
                const size_t index = j * (real ? SLOTS : 2 * SLOTS) + s + g * LANES;
                const wide x = load_entries(single, block, index);
                by_x[g].x += charge[j].x * x;
                if (!real) {
                    const wide y = load_entries(single, block, index + SLOTS);
                    by_x[g].y += charge[j].x * y;
                    by_y[g] = plus(by_y[g], scaled(charge[j].y, (wide2){x, y}));
                }
            }
        }
        for (size_t g = 0; g < 2; g++) {
            const wide2 part = {by_x[g].x - by_y[g].y, by_x[g].y + by_y[g].x};
            store_slots(sum, s + g * LANES, plus(load_slots(sum, s + g * LANES), part));
        }
    }
}

static void add_block(const polyflow_sum_plan *plan, const char *block, const vec2 *charge,
                      size_t columns, polyflow_slots *sum) {
    const bool real = plan->kind == SUM_MEAN;
    if (plan->single && real) {
        add_columns(true, true, block, charge, columns, sum);
    } else if (plan->single) {
        add_columns(true, false, block, charge, columns, sum);
    } else if (real) {
        add_columns(false, true, block, charge, columns, sum);
    } else {
        add_columns(false, false, block, charge, columns, sum);
    }
}

#endif

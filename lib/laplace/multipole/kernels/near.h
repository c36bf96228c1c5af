/* The near field: the integrals of laplace/segments.h, for one source and a target in each lane. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_NEAR_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_NEAR_H

#include "laplace/multipole/kernels/numbers.h"

typedef float narrow __attribute__((vector_size(LANES * sizeof(float))));

/* Entries from `index` on, in either precision. */
INLINE wide load_entries(bool single, const char *block, size_t index) {
    if (!single) {
        return load((const double *)block + index, LANES, 0);
    }
    const float *entries = (const float *)block + index;
#if LANES == 2
    return (wide){entries[0], entries[1]};
#elif LANES == 4
    return _mm256_cvtps_pd(_mm_loadu_ps(entries));
#else
    return _mm512_cvtps_pd(_mm256_loadu_ps(entries));
#endif
}

INLINE void store_entries(bool single, char *block, size_t index, wide entries) {
    if (single) {
        const narrow rounded = __builtin_convertvector(entries, narrow);
        memcpy((float *)block + index, &rounded, sizeof rounded);
    } else {
        store((double *)block + index, LANES, entries);
    }
}

/* The ends of the targets, as seen from the start of the source and from its end. */
typedef struct {
    wide2 from_start, to_start, from_end, to_end;
} corners;

/* w^2 (log w / 2 - 3 / 4), which is 0 where two edges meet. */
INLINE wide2 log_second_integral(wide2 w) {
    w.x += 1e-100;
    const wide2 factor = {0.5 * half_log(norm_squared(w)) - 0.75, 0.5 * argument(w)};
    return product(product(w, w), factor);
}

/* The mean of log(z / m), where `sides` is the product of both edges over m^2. */
INLINE wide2 closed_form(const corners *z, wide2 inverse, wide2 sides) {
    const wide2 mixed = plus(log_second_integral(product(z->to_start, inverse)),
                             log_second_integral(product(z->from_end, inverse)));
    const wide2 same = plus(log_second_integral(product(z->to_end, inverse)),
                            log_second_integral(product(z->from_start, inverse)));
    return product(minus(mixed, same), reciprocal_of(sides));
}

/* Edges that only share an end do not cross. */
INLINE wide_mask crosses(const corners *z) {
    const wide first = wedge(z->from_start, z->to_start) * wedge(z->from_end, z->to_end);
    const wide second = wedge(z->from_start, z->from_end) * wedge(z->to_start, z->to_end);
    return (first <= 0) & (second <= 0) & (first + second < 0);
}

/* The whole turn that the principal angle drops on the straight way from a to b. */
INLINE wide lost_turn(wide2 a, wide2 b) {
    const wide side = choose(a.y < 0, splat(-2 * PI), splat(2 * PI));
    return choose(((a.y < 0) ^ (b.y < 0)) & (side * wedge(a, b) > 0), side, splat(0));
}

/* The mean logs of one source. Each angle is given on the branch that is principal at the target's
 * start, and on the one for its end. */
typedef struct {
    double real[SLOTS + LANES], entering[SLOTS + LANES], leaving[SLOTS];
    wide_mask crossed[SLOTS / LANES];
} mean_logs;

INLINE void fill_means(bool angles, double closeness, segment source, const polyflow_arc *target,
                       size_t s, mean_logs *means) {
    const wide2 from = load_slots(&target->from, s);
    const wide2 to = load_slots(&target->to, s);
    const corners z = {minus(from, splat2(source.from)), minus(to, splat2(source.from)),
                       minus(from, splat2(source.to)), minus(to, splat2(source.to))};
    const vec2 edge = sub(source.to, source.from);
    const wide2 other = minus(to, from);
    const wide_mask self = norm_squared(z.from_start) + norm_squared(z.to_end) == 0;
    const wide2 m =
        choose2(self, splat2(turn_left(edge)), scaled(0.5, plus(z.from_start, z.to_end)));
    const wide2 inverse = reciprocal_of(m);
    const wide2 a = product(splat2(edge), inverse);
    const wide2 b = product(other, inverse);
    wide2 rest = mean_log_series(a, b);

    /* Twice the sum of two squares is at least the square of the sum. */
    const wide_mask close = 2 * square(closeness) * (norm_squared(a) + norm_squared(b)) > 1;
    wide_mask crossed = {0};
    if (any_lane(close)) {
        rest = choose2(close, closed_form(&z, inverse, product(a, b)), rest);
        rest = choose2(self, splat2((vec2){-1.5, 0}), rest);
        crossed = crosses(&z);
    }
    means->crossed[s / LANES] = crossed;
    store(means->real + s, LANES, half_log(norm_squared(m)) + rest.x);
    if (angles) {
        const wide angle = argument(m) + rest.y;
        store(means->entering + s, LANES, angle + lost_turn(plus(z.from_start, z.from_end), m));
        store(means->leaving + s, LANES, angle - lost_turn(m, plus(z.to_start, z.to_end)));
    }
}

static void set_entry(const polyflow_sum_plan *plan, char *column, size_t index, double entry) {
    if (plan->single) {
        ((float *)column)[index] = (float)entry;
    } else {
        ((double *)column)[index] = entry;
    }
}

INLINE bool is_crossed(const mean_logs *means, size_t s) {
    return means->crossed[s / LANES][s % LANES] != 0;
}

/* Crossings are rare, so scalar code cuts the source there. */
static void mend_crossings(const polyflow_sum_plan *plan, segment source,
                           const polyflow_arc *target, const mean_logs *means, char *column) {
    for (size_t s = 0; s < target->count; s++) {
        const segment edge = arc_edge(target, s);
        if (plan->kind == SUM_MEAN && is_crossed(means, s)) {
            set_entry(plan, column, s, polyflow_near_mean_log(source, edge).x);
        } else if (plan->kind == SUM_RISE && (is_crossed(means, s) || is_crossed(means, s + 1))) {
            const vec2 rise = polyflow_mean_log_rise(source, edge, arc_edge(target, s + 1));
            set_entry(plan, column, s, rise.x);
            set_entry(plan, column, SLOTS + s, rise.y);
        }
    }
}

INLINE void store_column(bool angles, const polyflow_sum_plan *plan, const mean_logs *means,
                         char *column) {
    for (size_t s = 0; s < SLOTS; s += LANES) {
        const wide2 here = angles ? load2(means->real + s, means->leaving + s)
                                  : (wide2){load(means->real + s, LANES, 0), splat(0)};
        if (angles) {
            const wide2 rise = minus(load2(means->real + s + 1, means->entering + s + 1), here);
            store_entries(plan->single, column, s, rise.x);
            store_entries(plan->single, column, SLOTS + s, rise.y);
        } else {
            store_entries(plan->single, column, s, here.x);
        }
    }
}

INLINE void fill_logs(bool angles, const polyflow_sum_plan *plan, const polyflow_arc *source,
                      const polyflow_arc *target, char *block) {
    mean_logs columns[SLOTS];
    for (size_t j = 0; j < source->count; j++) {
        for (size_t s = 0; s < SLOTS; s += LANES) {
            fill_means(angles, plan->closeness, arc_edge(source, j), target, s, &columns[j]);
        }
        columns[j].real[SLOTS] = columns[j].entering[SLOTS] = 0;
    }
    for (size_t j = 0; j < source->count; j++, block += column_bytes(plan)) {
        store_column(angles, plan, &columns[j], block);
        wide_mask crossed = {0};
        for (size_t g = 0; g < SLOTS / LANES; g++) {
            crossed |= columns[j].crossed[g];
        }
        if (any_lane(crossed)) {
            mend_crossings(plan, arc_edge(source, j), target, &columns[j], block);
        }
    }
}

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
        fill_logs(false, plan, source, target, block);
    } else if (plan->kind == SUM_RISE) {
        fill_logs(true, plan, source, target, block);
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

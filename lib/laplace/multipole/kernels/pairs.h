/* A block of the near field, pair by pair: the integrals of laplace/segments.h, for one source and
 * a target in each lane. Edges may cross, and have any lengths. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_PAIRS_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_PAIRS_H

#include "laplace/multipole/kernels/columns.h"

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

INLINE void fill_pairs(bool angles, const polyflow_sum_plan *plan, const polyflow_arc *source,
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

#endif

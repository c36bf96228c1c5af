/* The far field. The mean of w^k on an edge from a to b is h_k / (k + 1), where
 * h_k = a^k + a^(k-1) b + ... + b^k, so no edge is too short for it. */
#ifndef POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_FAR_H
#define POLYFLOW_LAPLACE_MULTIPOLE_KERNELS_FAR_H

#include "laplace/kernels/complex.h"
#include "laplace/multipole/kernels/numbers.h"

enum {
    GROUPS = SLOTS / LANES
};

typedef struct {
    wide2 a[GROUPS], b[GROUPS];
} edge_ends;

INLINE edge_ends ends_in_disc(const polyflow_arc *arc) {
    edge_ends ends;
    for (size_t g = 0; g < GROUPS; g++) {
        ends.a[g] =
            scaled(1 / arc->radius, minus(load_slots(&arc->from, g * LANES), splat2(arc->centre)));
        ends.b[g] =
            scaled(1 / arc->radius, minus(load_slots(&arc->to, g * LANES), splat2(arc->centre)));
    }
    return ends;
}

/* values_k / (k + 1) */
INLINE void integrate_powers(size_t order, const double *values, double *out) {
    static const double MEAN[MAX_ORDER] = {
        1.0 / 1,  1.0 / 2,  1.0 / 3,  1.0 / 4,  1.0 / 5,  1.0 / 6,  1.0 / 7,  1.0 / 8,
        1.0 / 9,  1.0 / 10, 1.0 / 11, 1.0 / 12, 1.0 / 13, 1.0 / 14, 1.0 / 15, 1.0 / 16,
        1.0 / 17, 1.0 / 18, 1.0 / 19, 1.0 / 20, 1.0 / 21, 1.0 / 22, 1.0 / 23, 1.0 / 24,
        1.0 / 25, 1.0 / 26, 1.0 / 27, 1.0 / 28, 1.0 / 29, 1.0 / 30, 1.0 / 31, 1.0 / 32};
    for (size_t k = 0; k < order; k += LANES) {
        const wide2 value = load2(values + k, values + order + k);
        const wide mean = load(MEAN + k, LANES, 0);
        store2(out + k, out + order + k, (wide2){mean * value.x, mean * value.y});
    }
}

static void moments(const polyflow_sum_plan *plan, const polyflow_arc *arc, const vec2 *charge,
                    double *out) {
    const size_t order = plan->order;
    const edge_ends ends = ends_in_disc(arc);
    polyflow_slots padded = {{0}, {0}};
    for (size_t s = 0; s < arc->count; s++) {
        padded.x[s] = charge[s].x;
        padded.y[s] = charge[s].y;
    }
    wide2 power[GROUPS];
    wide2 h[GROUPS];
    for (size_t g = 0; g < GROUPS; g++) {
        power[g] = h[g] = load_slots(&padded, g * LANES);
    }
    for (size_t k = 0; k < order; k++) {
        wide2 sum = h[0];
        for (size_t g = 1; g < GROUPS; g++) {
            sum = plus(sum, h[g]);
        }
        out[k] = lane_sum(sum.x);
        out[order + k] = lane_sum(sum.y);
        for (size_t g = 0; g < GROUPS; g++) {
            power[g] = product(power[g], ends.a[g]);
            h[g] = product_plus(h[g], ends.b[g], power[g]);
        }
    }
    integrate_powers(order, out, out);
}

/* 1, t, t^2, ... in the lanes; `stride` takes them to the next lanes' powers. */
INLINE wide2 first_powers(vec2 t, wide2 *stride) {
    wide_mask lane;
    for (int64_t i = 0; i < LANES; i++) {
        lane[i] = i;
    }
    const wide2 one = splat2((vec2){1, 0});
    wide2 factor = splat2(t);
    wide2 powers = choose2((lane & 1) != 0, factor, one);
    for (int64_t bit = 2; bit < LANES; bit *= 2) {
        factor = product(factor, factor);
        powers = product(powers, choose2((lane & bit) != 0, factor, one));
    }
    *stride = product(factor, factor);
    return powers;
}

INLINE void translate_order(size_t order, const polyflow_translation *matrix, vec2 pre, vec2 post,
                            const double *from, double *to) {
    double x[MAX_ORDER];
    double y[MAX_ORDER];
    wide2 stride;
    wide2 powers = first_powers(pre, &stride);
    for (size_t k = 0; k < order; k += LANES) {
        store2(x + k, y + k, product(powers, load2(from + k, from + order + k)));
        powers = product(powers, stride);
    }
    /* As many sums at once as the registers hold. */
    const size_t width = LANES == 8 ? order : ORDER_STEP;
    powers = first_powers(post, &stride);
    for (size_t first = 0; first < order; first += width) {
        wide2 sum[4] = {0};
#pragma GCC unroll 2
        for (size_t k = 0; k < order; k++) {
            for (size_t g = 0; g < width / LANES; g++) {
                const wide entry = load(matrix->entry[k] + first + g * LANES, LANES, 0);
                sum[g] = (wide2){sum[g].x + entry * x[k], sum[g].y + entry * y[k]};
            }
        }
        for (size_t g = 0; g < width / LANES; g++) {
            double *at = to + first + g * LANES;
            store2(at, at + order, product_plus(powers, sum[g], load2(at, at + order)));
            powers = product(powers, stride);
        }
    }
}

static void translate(size_t order, const polyflow_translation *matrix, vec2 pre, vec2 post,
                      const double *from, double *to) {
    if (order == 8) {
        translate_order(8, matrix, pre, post, from, to);
    } else if (order == 16) {
        translate_order(16, matrix, pre, post, from, to);
    } else if (order == 24) {
        translate_order(24, matrix, pre, post, from, to);
    } else {
        translate_order(MAX_ORDER, matrix, pre, post, from, to);
    }
}

/* The sum of (x_k + i y_k) h_k, by Horner's rule twice over. */
INLINE void sum_series(const edge_ends *ends, const double *x, const double *y, size_t terms,
                       double factor, polyflow_slots *out) {
    wide2 inner[GROUPS] = {0};
    wide2 sum[GROUPS] = {0};
    for (size_t k = terms; k-- > 0;) {
        for (size_t g = 0; g < GROUPS; g++) {
            inner[g] = product_plus(inner[g], ends->a[g], splat2((vec2){x[k], y[k]}));
            sum[g] = product_plus(sum[g], ends->b[g], inner[g]);
        }
    }
    for (size_t g = 0; g < GROUPS; g++) {
        store_slots(out, g * LANES, scaled(factor, sum[g]));
    }
}

static void evaluate(const polyflow_sum_plan *plan, const polyflow_arc *arc, const double *local,
                     polyflow_slots *sum) {
    const size_t order = plan->order;
    const edge_ends ends = ends_in_disc(arc);
    if (plan->kind == SUM_CAUCHY) {
        /* At a point, h_(k-1) is the derivative of w^k. */
        sum_series(&ends, local + 1, local + order + 1, order - 1, 1 / arc->radius, sum);
        return;
    }
    double mean[2 * MAX_ORDER];
    integrate_powers(order, local, mean);
    if (plan->kind == SUM_MEAN) {
        sum_series(&ends, mean, mean + order, order, 1, sum);
        return;
    }
    mean[0] = mean[order] = 0;
    sum_series(&ends, mean, mean + order, order, 1, sum);
    for (size_t s = 0; s + 1 < SLOTS; s++) {
        sum->x[s] = sum->x[s + 1] - sum->x[s];
        sum->y[s] = sum->y[s + 1] - sum->y[s];
    }
}

#endif

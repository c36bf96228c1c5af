#include "laplace/multipole/sums.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/ring.h"
#include "laplace/kernels/complex.h"
#include "laplace/segments.h"

#include <stdbool.h>

struct polyflow_sums {
    polyflow_sum_kind kind;
    size_t count, capacity;
    vec2 *matrix;
};

polyflow_status polyflow_sums_create(polyflow_sum_kind kind, polyflow_sums **out) {
    *out = polyflow_allocate(1, sizeof **out);
    TRY_MEMORY(*out != NULL);
    (*out)->kind = kind;
    return POLYFLOW_OK;
}

void polyflow_sums_destroy(polyflow_sums *sums) {
    if (sums != NULL) {
        free(sums->matrix);
    }
    free(sums);
}

static vec2 far_mean(segment a, segment b) {
    const vec2 m = sub(midpoint(b.from, b.to), midpoint(a.from, a.to));
    const vec2 s = over(sub(a.to, a.from), m);
    const vec2 t = over(sub(b.to, b.from), m);
    return combine(1, complex_log(m), -1.0 / 24, add(times(s, s), times(t, t)));
}

static vec2 entry(polyflow_sum_kind kind, segment source, segment in, segment out) {
    const vec2 d = sub(in.to, source.to);
    const double length = norm(sub(source.to, source.from));
    const bool far =
        norm(d) > 8 * (length + norm(sub(in.to, in.from)) + norm(sub(out.to, out.from)));
    if (kind == SUM_CAUCHY) {
        return dot(d, d) > 0 ? over((vec2){1, 0}, d) : d;
    }
    if (kind == SUM_MEAN) {
        return (vec2){far             ? far_mean(source, in).x
                      : dot(d, d) > 0 ? polyflow_near_mean_log(source, in).x
                                      : log(length) - 1.5,
                      0};
    }
    if (!far) {
        return polyflow_mean_log_rise(source, in, out);
    }
    const vec2 rise = sub(far_mean(source, out), far_mean(source, in));
    return (vec2){rise.x, remainder(rise.y, 6.283185307179586)};
}

polyflow_status polyflow_sums_set_rings(polyflow_sums *sums, polyflow_ring_set rings,
                                        double accuracy, int threads) {
    (void)accuracy;
    (void)threads;
    const size_t n = sums->count = rings.start[rings.count];
    if (n > sums->capacity) {
        vec2 *matrix = polyflow_allocate(n * n, sizeof *matrix);
        TRY_MEMORY(matrix != NULL);
        free(sums->matrix);
        sums->matrix = matrix;
        sums->capacity = n;
    }
    vec2 *next = sums->matrix;
    for (size_t k = 0; k < rings.count; k++) {
        const vec2 *x = rings.x + rings.start[k];
        const size_t m = rings.start[k + 1] - rings.start[k];
        for (size_t i = 0; i < m; i++) {
            for (size_t l = 0; l < rings.count; l++) {
                const vec2 *y = rings.x + rings.start[l];
                const size_t size = rings.start[l + 1] - rings.start[l];
                for (size_t j = 0; j < size; j++) {
                    *next++ =
                        entry(sums->kind, (segment){y[before(j, size)], y[j]},
                              (segment){x[before(i, m)], x[i]}, (segment){x[i], x[after(i, m)]});
                }
            }
        }
    }
    return POLYFLOW_OK;
}

void polyflow_sums_apply(polyflow_sums *sums, const vec2 *charge, vec2 *out) {
    for (size_t i = 0; i < sums->count; i++) {
        vec2 sum = {0, 0};
        for (size_t j = 0; j < sums->count; j++) {
            sum = add(sum, times(sums->matrix[i * sums->count + j], charge[j]));
        }
        out[i] = sum;
    }
}

/* K + s^2 M is the product of two cyclic bidiagonal matrices and a diagonal one. Each sweep runs
 * round twice: the first lap finds the value with which the second must start. */
#include "laplace/rings/resolvents.h"

#include "core/ring.h"
#include "core/scalar.h"

/* Keeps the sweeps clear of subnormal numbers, which are very slow. */
static const double TINY = 1e-100;

static void factor(polyflow_resolvents *sum, polyflow_mesh_ring ring, polyflow_by_shift shift) {
    const size_t n = ring.count;
    polyflow_by_shift passed = shift; /* what the pivot takes over from all earlier vertices */
    polyflow_by_shift left = shift;
    for (int lap = 0; lap < 2; lap++) {
        for (size_t j = 0; j < SHIFTS; j++) {
            left.of[j] = 1;
        }
        for (size_t i = 0; i < n; i++) {
            const double edge = ring.edge[after(i, n)];
            const double weight = ring.weight[i];
            for (size_t j = 0; j < SHIFTS; j++) {
                const double excess = square(shift.of[j]) * weight + passed.of[j];
                const double decay = 1 / (1 + excess * edge);
                sum->decay[i].of[j] = decay;
                passed.of[j] = excess * decay;
                left.of[j] = left.of[j] * decay + TINY;
            }
        }
    }
    for (size_t j = 0; j < SHIFTS; j++) {
        sum->laps.of[j] = 1 / (1 - left.of[j]);
    }
}

/* The trapezoid rule in log s for 1 / k = (2 / pi) integral of ds / (k^2 + s^2). The last share
 * stands for all higher shifts too. */
static polyflow_by_shift spread_shifts(polyflow_resolvents *sum, double lowest, double highest) {
    const double step = larger(log(highest / lowest) / (SHIFTS - 1), 1.4);
    const double ratio = exp(step);
    polyflow_by_shift shift;
    for (size_t j = 0; j < SHIFTS; j++) {
        shift.of[j] = j == 0 ? lowest : ratio * shift.of[j - 1];
        sum->share.of[j] = 2 / PI * step * shift.of[j];
    }
    sum->share.of[SHIFTS - 1] *= ratio / (ratio - 1);
    return shift;
}

void polyflow_resolvents_set_inverse(polyflow_resolvents *sum, polyflow_mesh_ring ring) {
    const polyflow_by_shift shift = spread_shifts(sum, PI / ring.length, 2 / ring.shortest);
    sum->share.of[0] /= 1 - shift.of[0] / shift.of[1];
    factor(sum, ring, shift);
}

void polyflow_resolvents_set_filter(polyflow_resolvents *sum, polyflow_mesh_ring ring,
                                    double span) {
    const polyflow_by_shift shift = spread_shifts(sum, 2 / span, 2 / ring.shortest);
    double rest = 1; /* of the value at k = 0 */
    for (size_t j = 1; j < SHIFTS; j++) {
        sum->share.of[j] /= span;
        rest -= sum->share.of[j] / square(shift.of[j]);
    }
    sum->share.of[0] = rest * square(shift.of[0]);
    factor(sum, ring, shift);
}

static void sweep_forward(const polyflow_resolvents *sum, polyflow_mesh_ring ring,
                          const double *values, polyflow_by_shift *restrict swept) {
    polyflow_by_shift carried = {{0}};
    for (size_t i = 0; i < ring.count; i++) {
        for (size_t j = 0; j < SHIFTS; j++) {
            carried.of[j] = (carried.of[j] + (values[i] + TINY)) * sum->decay[i].of[j];
        }
    }
    for (size_t j = 0; j < SHIFTS; j++) {
        carried.of[j] *= sum->laps.of[j];
    }
    for (size_t i = 0; i < ring.count; i++) {
        const double edge = ring.edge[after(i, ring.count)];
        for (size_t j = 0; j < SHIFTS; j++) {
            carried.of[j] = (carried.of[j] + (values[i] + TINY)) * sum->decay[i].of[j];
            swept[i].of[j] = edge * carried.of[j];
        }
    }
}

static void sweep_back(const polyflow_resolvents *sum, size_t n, const polyflow_by_shift *swept,
                       double *restrict values) {
    polyflow_by_shift carried = {{0}};
    for (size_t i = n; i-- > 0;) {
        for (size_t j = 0; j < SHIFTS; j++) {
            carried.of[j] = swept[i].of[j] + sum->decay[i].of[j] * carried.of[j];
        }
    }
    for (size_t j = 0; j < SHIFTS; j++) {
        carried.of[j] *= sum->laps.of[j];
    }
    for (size_t i = n; i-- > 0;) {
        double total = 0;
        for (size_t j = 0; j < SHIFTS; j++) {
            carried.of[j] = swept[i].of[j] + sum->decay[i].of[j] * carried.of[j];
            total += sum->share.of[j] * carried.of[j];
        }
        values[i] = total;
    }
}

void polyflow_resolvents_apply(const polyflow_resolvents *sum, polyflow_mesh_ring ring,
                               polyflow_by_shift *scratch, double *values) {
    sweep_forward(sum, ring, values, scratch);
    sweep_back(sum, ring.count, scratch, values);
}

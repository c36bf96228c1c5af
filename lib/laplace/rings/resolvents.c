/* K + s^2 M is the product of two cyclic bidiagonal matrices and a diagonal one. A sweep round the
 * ring needs a lap beforehand, to find the value with which it must start. */
#include "laplace/rings/resolvents.h"

#include "core/ring.h"
#include "core/scalar.h"

#define LANES 2
#include "solve/wide.h"

enum {
    FEW_SHIFTS = MOST_SHIFTS / 2
};

/* Bounds on the log of the ratio of two shifts. Beyond the second, few shifts are not enough. */
static const double LEAST_STEP = 1.4;
static const double MOST_STEP = 3.3;

/* Keeps the sweeps clear of subnormal numbers, which are very slow. */
static const double TINY = 1e-100;

typedef struct {
    wide of[MOST_SHIFTS / LANES];
} in_lanes;

INLINE in_lanes to_lanes(polyflow_by_shift numbers) {
    in_lanes lanes;
    memcpy(&lanes, &numbers, sizeof lanes);
    return lanes;
}

INLINE in_lanes all_of(double number) {
    return (in_lanes){{splat(number), splat(number), splat(number), splat(number)}};
}

INLINE void factor_for(size_t groups, polyflow_resolvents *sum, polyflow_mesh_ring ring,
                       in_lanes shift) {
    wide *restrict decay = (wide *)sum->decay;
    in_lanes passed = shift; /* what the pivot takes over from all earlier vertices */
    in_lanes left;
    for (int lap = 0; lap < 2; lap++) {
        left = all_of(1);
        for (size_t i = 0; i < ring.count; i++) {
            const double edge = ring.edge[after(i, ring.count)];
            const double weight = ring.weight[i];
            for (size_t j = 0; j < groups; j++) {
                const wide excess = shift.of[j] * shift.of[j] * weight + passed.of[j];
                const wide share = 1 / (1 + excess * edge);
                decay[i * groups + j] = share;
                passed.of[j] = excess * share;
                left.of[j] = left.of[j] * share + TINY;
            }
        }
    }
    for (size_t j = 0; j < groups; j++) {
        const wide laps = 1 / (1 - left.of[j]);
        memcpy(sum->laps.of + j * LANES, &laps, sizeof laps);
    }
}

static void factor(polyflow_resolvents *sum, polyflow_mesh_ring ring, polyflow_by_shift shift) {
    if (sum->shifts == FEW_SHIFTS) {
        factor_for(FEW_SHIFTS / LANES, sum, ring, to_lanes(shift));
    } else {
        factor_for(MOST_SHIFTS / LANES, sum, ring, to_lanes(shift));
    }
}

/* The trapezoid rule in log s for 1 / k = (2 / pi) integral of ds / (k^2 + s^2). The last share
 * stands for all higher shifts too. */
static polyflow_by_shift spread_shifts(polyflow_resolvents *sum, double lowest, double highest) {
    const double range = log(highest / lowest);
    sum->shifts = range <= MOST_STEP * (FEW_SHIFTS - 1) ? FEW_SHIFTS : MOST_SHIFTS;
    const double step = larger(range / (double)(sum->shifts - 1), LEAST_STEP);
    const double ratio = exp(step);
    polyflow_by_shift shift;
    for (size_t j = 0; j < MOST_SHIFTS; j++) {
        shift.of[j] = j == 0 ? lowest : ratio * shift.of[j - 1];
        sum->share.of[j] = 2 / PI * step * shift.of[j];
    }
    sum->share.of[sum->shifts - 1] *= ratio / (ratio - 1);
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
    for (size_t j = 1; j < sum->shifts; j++) {
        sum->share.of[j] /= span;
        rest -= sum->share.of[j] / square(shift.of[j]);
    }
    sum->share.of[0] = rest * square(shift.of[0]);
    factor(sum, ring, shift);
}

INLINE in_lanes lap_forward(size_t groups, const wide *decay, size_t n, const double *values) {
    in_lanes carried = all_of(0);
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < groups; j++) {
            carried.of[j] = (carried.of[j] + (values[i] + TINY)) * decay[i * groups + j];
        }
    }
    return carried;
}

/* Returns what a lap backward would give. */
INLINE in_lanes sweep_forward(size_t groups, const wide *decay, polyflow_mesh_ring ring,
                              const double *values, in_lanes carried, wide *restrict swept) {
    in_lanes back = all_of(0);
    in_lanes left = all_of(1);
    for (size_t i = 0; i < ring.count; i++) {
        const double edge = ring.edge[after(i, ring.count)];
        const double value = values[i] + TINY;
        for (size_t j = 0; j < groups; j++) {
            const wide share = decay[i * groups + j];
            carried.of[j] = (carried.of[j] + value) * share;
            swept[i * groups + j] = edge * carried.of[j];
            back.of[j] += left.of[j] * swept[i * groups + j];
            left.of[j] = left.of[j] * share + TINY;
        }
    }
    return back;
}

INLINE in_lanes all_laps(const polyflow_resolvents *sum, in_lanes one) {
    const in_lanes laps = to_lanes(sum->laps);
    for (size_t j = 0; j < MOST_SHIFTS / LANES; j++) {
        one.of[j] *= laps.of[j];
    }
    return one;
}

INLINE void apply_for(size_t groups, const polyflow_resolvents *sum, polyflow_mesh_ring ring,
                      wide *restrict swept, double *restrict values) {
    const wide *decay = (const wide *)sum->decay;
    const in_lanes share = to_lanes(sum->share);
    in_lanes carried = all_laps(sum, lap_forward(groups, decay, ring.count, values));
    carried = all_laps(sum, sweep_forward(groups, decay, ring, values, carried, swept));
    for (size_t i = ring.count; i-- > 0;) {
        wide total = splat(0);
        for (size_t j = 0; j < groups; j++) {
            carried.of[j] = swept[i * groups + j] + decay[i * groups + j] * carried.of[j];
            total += share.of[j] * carried.of[j];
        }
        values[i] = total[0] + total[1];
    }
}

void polyflow_resolvents_apply(const polyflow_resolvents *sum, polyflow_mesh_ring ring,
                               double *scratch, double *values) {
    if (sum->shifts == FEW_SHIFTS) {
        apply_for(FEW_SHIFTS / LANES, sum, ring, (wide *)scratch, values);
    } else {
        apply_for(MOST_SHIFTS / LANES, sum, ring, (wide *)scratch, values);
    }
}

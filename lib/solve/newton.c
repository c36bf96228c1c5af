#include "solve/newton.h"

#include "core/error.h"
#include "core/scalar.h"

enum {
    MAX_ITERATIONS = 30,
    MAX_SETBACKS = 3 /* corrections that fail to shrink, on fresh Jacobians */
};

/* An old Jacobian serves while each correction is at most this share of the one before. */
static const double SLOWEST_REUSE = 0.1;

/* Corrections that stop shrinking within this many accuracies are the law's own rounding noise. */
static const double NOISE_BAND = 1e4;

/* The longest measured vector, or NaN if any entry is not finite. */
static double size_of(const polyflow_newton *newton, const double *dz) {
    const polyflow_pattern pattern = newton->pattern;
    if (first_not_finite(dz, order_of(pattern)) < order_of(pattern)) {
        return NAN;
    }
    double squared = 0;
    for (size_t k = 0; k < pattern.block; k++) {
        if ((newton->measured >> k & 1U) != 0) {
            for (size_t j = k; j < pattern.nodes * pattern.block; j += pattern.block) {
                squared = larger(square(dz[j]) + square(dz[j + 1]), squared);
            }
            k++;
        }
    }
    return sqrt(squared);
}

/* `previous` is the size of the last correction, or 0 before the first. */
static polyflow_status next_correction(const polyflow_newton *newton, const double *z,
                                       double previous, double accuracy, double *size) {
    if (previous > 0 && !newton->always_renews) {
        TRY(newton->correction(newton->context, z, false, newton->dz));
        *size = size_of(newton, newton->dz);
        if (*size <= larger(accuracy, SLOWEST_REUSE * previous)) {
            return POLYFLOW_OK;
        }
    }
    TRY(newton->correction(newton->context, z, true, newton->dz));
    *size = size_of(newton, newton->dz);
    REQUIRE(isfinite(*size), POLYFLOW_ERROR_CONVERGENCE, "Newton's method broke down");
    return POLYFLOW_OK;
}

static bool has_converged(int iteration, double size, double previous, double accuracy) {
    if (iteration == 0) { /* nothing is known of the rate yet */
        return size <= accuracy / 100;
    }
    const double rate = size / previous;
    if (rate < 0.5) {
        return size * rate / (1 - rate) <= accuracy;
    }
    /* A second correction may only undo an inexact first one, so it does not show noise yet. */
    return iteration > 1 && size <= NOISE_BAND * accuracy;
}

polyflow_status polyflow_newton_solve(const polyflow_newton *newton, double accuracy, double *z) {
    const size_t order = order_of(newton->pattern);
    double previous = 0;
    int setbacks = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS && setbacks < MAX_SETBACKS; iteration++) {
        double size = 0;
        TRY(next_correction(newton, z, previous, accuracy, &size));
        for (size_t j = 0; j < order; j++) {
            z[j] -= newton->dz[j];
        }
        if (has_converged(iteration, size, previous, accuracy) ||
            (newton->suffices != NULL && newton->suffices(newton->context, newton->dz))) {
            return POLYFLOW_OK;
        }
        REQUIRE(previous == 0 || size < 10 * previous, POLYFLOW_ERROR_CONVERGENCE,
                "Newton's method diverged");
        setbacks += previous > 0 && size >= previous;
        previous = size;
    }
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE, "Newton's method stalled at corrections of %.2g",
                   previous);
}

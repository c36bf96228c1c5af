#include "support/jacobian.h"

#include "support/check.h"

#include <stdlib.h>
#include <string.h>

static void assert_within_reach(polyflow_pattern pattern, size_t source, const double *column,
                                const double *terms) {
    for (size_t node = 0; node < pattern.nodes; node++) {
        const size_t ahead = (node + pattern.nodes - source) % pattern.nodes;
        if (ahead <= pattern.reach || pattern.nodes - ahead <= pattern.reach) {
            continue;
        }
        for (size_t k = 0; k < pattern.block; k++) {
            assert_near(column[node * pattern.block + k], 0, 0);
        }
        for (size_t k = 0; k < pattern.border; k++) {
            assert_near(terms[node * pattern.border + k], 0, 0);
        }
    }
}

static void tangent_column(const polyflow_system *system, polyflow_pattern pattern, size_t j,
                           double *column) {
    const size_t ring = pattern.nodes * pattern.block;
    double *dz = calloc(order_of(pattern) + pattern.nodes * pattern.border, sizeof *dz);
    double *terms = dz + order_of(pattern);
    dz[j] = unit_of(system, pattern, j);
    assert_ok(polyflow_apply_jacobian(system, pattern, dz, column, terms));
    if (j < ring) {
        assert_within_reach(pattern, j / pattern.block, column, terms);
    }
    free(dz);
}

static void difference_column(const polyflow_system *system, polyflow_pattern pattern,
                              const double *z, size_t j, double *column) {
    const double step = 1e-5;
    const size_t order = order_of(pattern);
    double *moved = calloc(2 * order, sizeof *moved);
    double *behind = moved + order;
    memcpy(moved, z, order * sizeof *z);
    moved[j] = z[j] + step * unit_of(system, pattern, j);
    assert_ok(system->residual(system->context, moved, column));
    moved[j] = z[j] - step * unit_of(system, pattern, j);
    assert_ok(system->residual(system->context, moved, behind));
    for (size_t i = 0; i < order; i++) {
        column[i] = (column[i] - behind[i]) / (2 * step);
    }
    free(moved);
}

void assert_jacobian(const polyflow_system *system, polyflow_pattern pattern, const double *z,
                     double tolerance) {
    const size_t order = order_of(pattern);
    double *exact = calloc(2 * order * order, sizeof *exact);
    double *differences = exact + order * order;
    assert_ok(system->residual(system->context, z, differences));
    for (size_t j = 0; j < order; j++) {
        tangent_column(system, pattern, j, exact + j * order);
    }
    for (size_t j = 0; j < order; j++) {
        difference_column(system, pattern, z, j, differences + j * order);
    }
    for (size_t i = 0; i < order; i++) {
        double largest = 0;
        for (size_t j = 0; j < order; j++) {
            largest = fmax(largest, fabs(differences[j * order + i]));
        }
        for (size_t j = 0; j < order; j++) {
            const size_t entry = j * order + i;
            if (!(fabs(exact[entry] - differences[entry]) <= tolerance * largest)) {
                fail_msg("row %zu, column %zu: %g, but differences give %g", i, j, exact[entry],
                         differences[entry]);
            }
        }
    }
    free(exact);
}

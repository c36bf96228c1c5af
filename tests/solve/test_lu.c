/* The dense LU in both precisions, at orders on either side of each split. */
#include "solve/lapack.h"
#include "support/check.h"
#include "support/shapes.h"

#include <float.h>
#include <string.h>

enum {
    LARGEST = 257
};

static const size_t ORDERS[] = {1, 2, 15, 16, 17, 31, 32, 33, 34, 49, 65, 100, LARGEST};

static double matrix[LARGEST * LARGEST], factors[LARGEST * LARGEST];
static float single_factors[LARGEST * LARGEST];
static int pivots[LARGEST];

/* Entries that a float holds exactly. */
static void fill_at_random(size_t n) {
    uint64_t seed = n;
    for (size_t k = 0; k < n * n; k++) {
        matrix[k] = (float)random_between(&seed, -1, 1);
    }
}

static bool factor_in_double(size_t n) {
    memcpy(factors, matrix, n * n * sizeof *matrix);
    return polyflow_lu_factor(n, factors, pivots);
}

static bool factor_in_single(size_t n) {
    for (size_t k = 0; k < n * n; k++) {
        single_factors[k] = (float)matrix[k];
    }
    const bool regular = polyflow_single_lu_factor(n, single_factors, pivots);
    for (size_t k = 0; k < n * n; k++) {
        factors[k] = single_factors[k];
    }
    return regular;
}

/* |PA - LU| <= n u |L| |U| (Higham, Accuracy and Stability of Numerical Algorithms, Theorem 9.3),
 * with u = epsilon / 2, and as much again for the product formed here. */
static void assert_column_is_product(size_t n, size_t j, double epsilon) {
    double column[LARGEST];
    memcpy(column, matrix + j * n, n * sizeof *column);
    for (size_t i = 0; i < n; i++) {
        assert_in_range(pivots[i], i + 1, n);
        const double entry = column[pivots[i] - 1];
        column[pivots[i] - 1] = column[i];
        double product = 0;
        double size = 0;
        for (size_t k = 0; k <= i && k <= j; k++) {
            const double term = (k == i ? 1 : factors[k * n + i]) * factors[j * n + k];
            product += term;
            size += fabs(term);
        }
        assert_near(product, entry, (double)n * epsilon * size);
    }
}

static void assert_factorises(bool (*factor)(size_t), double epsilon) {
    for (size_t k = 0; k < COUNT_OF(ORDERS); k++) {
        const size_t n = ORDERS[k];
        fill_at_random(n);
        assert_true(factor(n));
        for (size_t j = 0; j < n; j++) {
            assert_column_is_product(n, j, epsilon);
            for (size_t i = j + 1; i < n; i++) {
                assert_at_most(fabs(factors[j * n + i]), 1 + epsilon);
            }
        }
    }
}

TEST(the_factors_multiply_back_and_each_pivot_is_the_largest) {
    assert_factorises(factor_in_double, DBL_EPSILON);
    assert_factorises(factor_in_single, FLT_EPSILON);
}

TEST(a_zero_column_is_singular_wherever_it_stands) {
    const size_t n = 70;
    for (size_t j = 0; j < n; j++) {
        fill_at_random(n);
        memset(matrix + j * n, 0, n * sizeof *matrix);
        assert_false(factor_in_double(n));
        assert_false(factor_in_single(n));
    }
}

TEST(an_entry_that_is_not_finite_is_refused_wherever_it_stands) {
    const size_t n = 70;
    for (size_t k = 0; k < n * n; k += 23) {
        fill_at_random(n);
        matrix[k] = k % 2 == 0 ? NAN : INFINITY;
        assert_false(factor_in_double(n));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_factors_multiply_back_and_each_pivot_is_the_largest),
        cmocka_unit_test(a_zero_column_is_singular_wherever_it_stands),
        cmocka_unit_test(an_entry_that_is_not_finite_is_refused_wherever_it_stands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* GMRES and the dense factorisations, on systems whose solution is known. */
#include "solve/gmres.h"
#include "solve/lapack.h"
#include "support/check.h"

enum {
    ORDER = 30
};

static double entry(size_t row, size_t column) {
    return sin((double)(3 * row + column * column)) + (row == column ? 4.0 + (double)row : 0);
}

static polyflow_status multiply(void *context __attribute__((unused)), const double *x, double *y) {
    for (size_t i = 0; i < ORDER; i++) {
        y[i] = 0;
        for (size_t j = 0; j < ORDER; j++) {
            y[i] += entry(i, j) * x[j];
        }
    }
    return POLYFLOW_OK;
}

static polyflow_status divide_by_diagonal(void *status, const double *x, double *y) {
    for (size_t i = 0; i < ORDER; i++) {
        y[i] = (double)(float)(x[i] / entry(i, i));
    }
    return *(polyflow_status *)status;
}

static void lay_out(void *gmres, polyflow_arena *arena) {
    polyflow_gmres_layout(gmres, ORDER, ORDER, arena);
}

static int create(void **state) {
    *state = polyflow_allocate_with_arrays(&(polyflow_gmres){0}, sizeof(polyflow_gmres), lay_out);
    return *state == NULL;
}

static int destroy(void **state) {
    free(*state);
    return 0;
}

/* The right-hand side whose solution is 0, 1, 2, ... */
static void fill_rhs(double *b) {
    double x[ORDER];
    for (size_t i = 0; i < ORDER; i++) {
        x[i] = (double)i;
    }
    multiply(NULL, x, b);
}

static void assert_solution(const double *x) {
    for (size_t i = 0; i < ORDER; i++) {
        assert_near(x[i], (double)i, 1e-10);
    }
}

static polyflow_status solve(polyflow_gmres *gmres, polyflow_status given, size_t limit,
                             double *x) {
    const polyflow_operator matrix = {&given, multiply, divide_by_diagonal};
    return polyflow_gmres_solve(gmres, &matrix, x, 1e-14, limit, x);
}

TEST(a_single_precision_preconditioner_gives_full_precision) {
    double x[ORDER];
    fill_rhs(x);
    assert_ok(solve(*state, POLYFLOW_OK, ORDER, x));
    assert_solution(x);
}

TEST(an_early_stop_reports_the_true_residual) {
    polyflow_gmres *gmres = *state;
    double b[ORDER];
    double x[ORDER];
    double product[ORDER];
    fill_rhs(b);
    fill_rhs(x);
    assert_ok(solve(gmres, POLYFLOW_OK, 3, x));
    multiply(NULL, x, product);
    double miss = 0;
    double size = 0;
    for (size_t i = 0; i < ORDER; i++) {
        miss = hypot(miss, b[i] - product[i]);
        size = hypot(size, b[i]);
    }
    assert_int_equal(gmres->iterations, 3);
    assert_near(gmres->residual, miss / size, 1e-13);
}

TEST(zero_nan_and_failure_come_through) {
    polyflow_gmres *gmres = *state;
    double x[ORDER] = {0};
    assert_ok(solve(gmres, POLYFLOW_OK, ORDER, x));
    assert_true(gmres->residual == 0 && x[0] == 0);
    x[1] = NAN;
    assert_ok(solve(gmres, POLYFLOW_OK, ORDER, x));
    assert_true(isnan(gmres->residual));
    fill_rhs(x);
    assert_status(solve(gmres, POLYFLOW_ERROR_CALLBACK, ORDER, x), POLYFLOW_ERROR_CALLBACK);
}

TEST(lu_solves_and_refuses_what_it_cannot) {
    double matrix[ORDER * ORDER];
    double x[ORDER];
    int pivots[ORDER];
    for (size_t k = 0; k < COUNT_OF(matrix); k++) {
        matrix[k] = entry(k % ORDER, k / ORDER);
    }
    fill_rhs(x);
    assert_true(polyflow_lu_factor(ORDER, matrix, pivots));
    polyflow_lu_solve(ORDER, matrix, pivots, x);
    assert_solution(x);
    assert_false(polyflow_lu_factor(2, (double[]){1, 2, 2, 4}, pivots));
    assert_false(polyflow_lu_factor(2, (double[]){1, 0, NAN, 1}, pivots));
    assert_false(polyflow_lu_factor(0, matrix, pivots));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_single_precision_preconditioner_gives_full_precision),
        cmocka_unit_test(an_early_stop_reports_the_true_residual),
        cmocka_unit_test(zero_nan_and_failure_come_through),
        cmocka_unit_test(lu_solves_and_refuses_what_it_cannot),
    };
    return cmocka_run_group_tests(tests, create, destroy);
}

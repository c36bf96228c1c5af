/* Every family of calls on a thread with the stack that docs/embedding.md promises, while OpenBLAS
 * has threads of its own. Each test prints the stack that it used. */
#include "solve/lapack.h"
#include "support/check.h"
#include "support/files.h"
#include "support/paper.h"
#include "support/shapes.h"

#include <cblas.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    KB = 1024,
    STACK = 256 * KB,
    /* Below the stack, in place of a guard page, which a large frame would leap over. */
    MARGIN = 8192 * KB,
    PAINT = 0xA5,
    BLAS_THREADS = 2
};

/* cmocka's assertions are not for threads, so the first surprise is kept for the main one. */
static char surprise[1024];

#define EXPECT(condition) expect(condition, #condition)
#define EXPECT_OK(call) expect((call) == POLYFLOW_OK, #call)

static void expect(bool holds, const char *what) {
    if (!holds && surprise[0] == '\0') {
        snprintf(surprise, sizeof surprise, "%s: %s", what, polyflow_last_error());
    }
}

/* Returns the bytes used, with what the system keeps there for the thread. */
static size_t run_on_small_stack(void *(*job)(void *), void *argument) {
    unsigned char *memory = aligned_alloc(STACK, MARGIN + STACK);
    assert_non_null(memory);
    memset(memory, PAINT, MARGIN + STACK);
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstack(&attributes, memory + MARGIN, STACK), 0);
    assert_int_equal(pthread_create(&thread, &attributes, job, argument), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);
    size_t untouched = 0;
    while (memory[untouched] == PAINT) {
        untouched++;
    }
    free(memory);
    return MARGIN + STACK - untouched;
}

static void assert_fits(void *(*job)(void *), void *argument) {
    surprise[0] = '\0';
    const size_t used = run_on_small_stack(job, argument);
    print_message("%zu KB of stack\n", (used + KB - 1) / KB);
    assert_string_equal(surprise, "");
    assert_in_range(used, 1, STACK);
}

/* The identity plus a matrix of ones has 1 + n as the sum of each row. */
static void fill_definite(size_t n, double *matrix) {
    for (size_t k = 0; k < n * n; k++) {
        matrix[k] = k % (n + 1) == 0 ? 2 : 1;
    }
}

static void solve_in_each_way(size_t n, double *matrix, float *single, int *pivots) {
    double *ones = matrix + n * n;
    double *x = ones + n;
    float *single_x = single + n * n;
    fill_definite(n, matrix);
    for (size_t i = 0; i < n; i++) {
        ones[i] = 1;
        single_x[i] = (float)(1 + n);
    }
    for (size_t k = 0; k < n * n; k++) {
        single[k] = (float)matrix[k];
    }
    EXPECT(polyflow_single_lu_factor(n, single, pivots));
    polyflow_single_lu_solve(n, single, pivots, single_x);
    EXPECT(fabsf(single_x[n - 1] - 1) < 0.01F);

    polyflow_multiply(n, matrix, ones, x);
    EXPECT(polyflow_lu_factor(n, matrix, pivots));
    polyflow_lu_solve(n, matrix, pivots, x);
    EXPECT(fabs(x[n - 1] - 1) < 1e-9);

    fill_definite(n, matrix);
    polyflow_multiply_symmetric(n, matrix, ones, x);
    EXPECT(polyflow_cholesky_factor(n, matrix));
    polyflow_cholesky_solve(n, matrix, x);
    EXPECT(fabs(x[n - 1] - 1) < 1e-9);
}

/* OpenBLAS changes its method with the order. */
static void *solve_dense_systems(void *unused) {
    for (size_t n = 1; n < 800; n += 1 + n / 2) {
        double *matrix = malloc((n + 2) * n * sizeof *matrix);
        float *single = malloc((n + 1) * n * sizeof *single);
        int *pivots = malloc(n * sizeof *pivots);
        solve_in_each_way(n, matrix, single, pivots);
        free(matrix);
        free(single);
        free(pivots);
    }
    return unused;
}

TEST(dense_algebra_fits) {
    assert_fits(solve_dense_systems, NULL);
}

/* Large enough for deep trees. */
static void *make_and_measure_curves(void *unused) {
    enum {
        N = 5000
    };
    static double values[2 * N];
    polyflow_curve *rough = NULL;
    polyflow_curve *ellipse = NULL;
    polyflow_curve *copy = NULL;
    polyflow_contact contact;
    EXPECT_OK(polyflow_curve_create_paper(PAPER_N, &rough));
    EXPECT_OK(polyflow_curve_uniformise(rough));
    EXPECT_OK(polyflow_curve_resample(rough, N));
    EXPECT_OK(polyflow_curve_resample_with(rough, N, POLYFLOW_SPACING_CURVATURE,
                                           POLYFLOW_INTERPOLATE_SPLINE));
    EXPECT_OK(polyflow_curve_create_ellipse(2, 1, N, &ellipse));
    EXPECT_OK(polyflow_curve_distance(rough, ellipse, values));
    EXPECT_OK(polyflow_curve_find_contact(rough, &contact, NULL));
    EXPECT_OK(polyflow_curve_centroid(rough, values));
    EXPECT_OK(polyflow_curve_get_curvature(rough, values, N));
    EXPECT_OK(polyflow_curve_get_normals(rough, values, N));
    EXPECT_OK(polyflow_curve_get_vertices(rough, values, N));
    EXPECT_OK(polyflow_curve_copy(ellipse, &copy));
    EXPECT_OK(polyflow_curve_set_vertices(copy, values, N));
    polyflow_curve_destroy(rough);
    polyflow_curve_destroy(ellipse);
    polyflow_curve_destroy(copy);
    return unused;
}

TEST(curves_fit) {
    assert_fits(make_and_measure_curves, NULL);
}

static void expect_read(const char *path, polyflow_status status) {
    polyflow_curve *curve = NULL;
    EXPECT(polyflow_curve_read(path, &curve) == status);
    polyflow_curve_destroy(curve);
}

static void *write_and_read_files(void *curve) {
    polyflow_series *series = NULL;
    EXPECT_OK(polyflow_curve_write(curve, "curve.txt"));
    EXPECT_OK(polyflow_curve_write(curve, "curve.csv"));
    EXPECT_OK(polyflow_curve_write_with(curve, "curve.svg", POLYFLOW_FORMAT_SVG, "An ellipse"));
    EXPECT_OK(polyflow_series_create("run.pvd", &series));
    EXPECT_OK(polyflow_series_add(series, curve, 0));
    polyflow_series_destroy(series);
    expect_read("curve.txt", POLYFLOW_OK);
    expect_read("curve.csv", POLYFLOW_OK);
    expect_read("triangle.wkt", POLYFLOW_OK);
    expect_read("curve.svg", POLYFLOW_ERROR_FORMAT);
    expect_read("missing.txt", POLYFLOW_ERROR_FILE);
    return NULL;
}

TEST(files_fit) {
    polyflow_curve *curve = make_ellipse(2, 1, 1000);
    put_text("triangle.wkt", "POLYGON ((0 0, 1 0, 0 1, 0 0))");
    assert_fits(write_and_read_files, curve);
    polyflow_curve_destroy(curve);
}

/* A single step, and then one under error control. */
static void take_two_steps(const polyflow_flow *flow, polyflow_scheme scheme, size_t n) {
    polyflow_curve *curve = NULL;
    polyflow_stepper *stepper = NULL;
    EXPECT_OK(polyflow_curve_create_ellipse(2, 1, n, &curve));
    EXPECT_OK(polyflow_stepper_create(flow, &stepper));
    EXPECT_OK(polyflow_stepper_set_scheme(stepper, scheme));
    EXPECT_OK(polyflow_stepper_set_mesh(stepper, POLYFLOW_MESH_CURVATURE));
    EXPECT_OK(polyflow_stepper_set_stop_at_contact(stepper, 1));
    EXPECT_OK(polyflow_step(stepper, curve, 1e-6));
    EXPECT_OK(polyflow_advance_once(stepper, curve, 1e-4));
    polyflow_stepper_destroy(stepper);
    polyflow_curve_destroy(curve);
}

static void *step_by_each_scheme(void *flow) {
    enum {
        N = 64
    };
    for (polyflow_scheme scheme = 0; scheme <= POLYFLOW_SCHEME_RK4; scheme++) {
        take_two_steps(flow, scheme, N);
    }
    double xy[2 * N];
    double rate[2 * N];
    polyflow_curve *curve = NULL;
    polyflow_ode *ode = NULL;
    EXPECT_OK(polyflow_curve_create_circle(1, N, &curve));
    EXPECT_OK(polyflow_curve_get_vertices(curve, xy, N));
    EXPECT_OK(polyflow_flow_energy(flow, curve, rate));
    EXPECT_OK(polyflow_ode_create(flow, N, 1, &ode));
    EXPECT_OK(polyflow_ode_rhs(ode, 0, xy, rate));
    polyflow_ode_destroy(ode);
    polyflow_curve_destroy(curve);
    return NULL;
}

TEST(every_flow_and_scheme_fits) {
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        polyflow_flow *flow = make_sample_flow(kind);
        assert_fits(step_by_each_scheme, flow);
        polyflow_flow_destroy(flow);
    }
}

/* The vector kernels sweep a long ring in another way. */
static void *step_a_long_anisotropic_ring(void *unused) {
    polyflow_flow *flow = NULL;
    EXPECT_OK(polyflow_flow_create_apmcf(&flow));
    take_two_steps(flow, POLYFLOW_SCHEME_CONSERVATIVE, 20000);
    EXPECT_OK(polyflow_flow_set_kfold_energy(flow, 4, 0.02, 0));
    take_two_steps(flow, POLYFLOW_SCHEME_CONSERVATIVE, 2000);
    polyflow_flow_destroy(flow);
    return unused;
}

TEST(long_rings_fit) {
    assert_fits(step_a_long_anisotropic_ring, NULL);
}

/* MFS factorises in double precision at the smaller size, and in single at the larger. */
static void *move_drops(void *unused) {
    const double centre[] = {0, 0};
    const double rate = 1;
    double pressure;
    polyflow_flow *flow = NULL;
    polyflow_curve *curve = NULL;
    EXPECT_OK(polyflow_curve_create_circle(1, 256, &curve));
    EXPECT_OK(polyflow_flow_create_hele_shaw(1, &flow));
    for (polyflow_pressure_method method = 0; method <= POLYFLOW_PRESSURE_GALERKIN; method++) {
        EXPECT_OK(polyflow_hele_shaw_set_method(flow, method));
        take_two_steps(flow, POLYFLOW_SCHEME_CONSERVATIVE, 256);
        EXPECT_OK(polyflow_hele_shaw_pressure(flow, curve, centre, 1, &pressure));
    }
    EXPECT_OK(polyflow_hele_shaw_set_method(flow, POLYFLOW_PRESSURE_MFS));
    EXPECT_OK(polyflow_hele_shaw_set_sources(flow, centre, &rate, 1));
    take_two_steps(flow, POLYFLOW_SCHEME_CONSERVATIVE, 320);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return unused;
}

TEST(hele_shaw_fits) {
    assert_fits(move_drops, NULL);
}

int main(void) {
    /* Whatever the environment says, and on one core too. */
    if (openblas_get_num_threads() < BLAS_THREADS) {
        openblas_set_num_threads(BLAS_THREADS);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dense_algebra_fits),
        cmocka_unit_test(curves_fit),
        FILE_TEST(files_fit),
        cmocka_unit_test(every_flow_and_scheme_fits),
        cmocka_unit_test(long_rings_fit),
        cmocka_unit_test(hele_shaw_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The two Laplace solvers, against harmonic functions that are known, and the law on them. */
#include "flows/common/flow.h"
#include "flows/hele_shaw/drops.h"
#include "flows/hele_shaw/sources.h"
#include "laplace/kernels/dispatch.h"
#include "laplace/sites.h"
#include "solve/lapack.h"
#include "solve/vector.h"

static const polyflow_pressure_method METHODS[] = {POLYFLOW_PRESSURE_AUTO, POLYFLOW_PRESSURE_MFS,
                                                   POLYFLOW_PRESSURE_GALERKIN};

static vertex_sites sites;
static double values[MAX_SITES];
static double flux[MAX_SITES];

static double harmonic(vec2 p) {
    return exp(p.x) * cos(p.y);
}

static vec2 harmonic_gradient(vec2 p) {
    return (vec2){exp(p.x) * cos(p.y), -exp(p.x) * sin(p.y)};
}

static void solve(polyflow_laplace *laplace, double (*function)(vec2)) {
    const polyflow_sites view = view_of(&sites);
    for (size_t i = 0; i < sites.count; i++) {
        values[i] = function(sites.x[i]);
    }
    assert_ok(polyflow_laplace_solve(laplace, contour_of(&view), values, flux));
    double net = 0;
    double gross = 0;
    for (size_t i = 0; i < sites.count; i++) {
        net += flux[i];
        gross += fabs(flux[i]);
    }
    assert_at_most(fabs(net), 1e-14 * gross);
}

static polyflow_laplace *solved_by(polyflow_pressure_method method, double (*function)(vec2)) {
    polyflow_laplace *laplace = NULL;
    assert_ok(polyflow_laplace_create(sites.count, method, 0, &laplace));
    solve(laplace, function);
    return laplace;
}

/* The largest error of the normal derivative, relative to its largest value, e^2. */
static double flux_error(polyflow_pressure_method method, size_t n) {
    take_sites(&sites, make_ellipse(2, 1, n));
    polyflow_laplace_destroy(solved_by(method, harmonic));
    double error = 0;
    for (size_t i = 0; i < n; i++) {
        const double exact = dot(harmonic_gradient(sites.x[i]), sites.normal[i]);
        error = larger(error, fabs(flux[i] / sites.weight[i] - exact));
    }
    return error / exp(2);
}

TEST(the_flux_converges_at_second_order) {
    for (size_t k = 1; k < COUNT_OF(METHODS); k++) {
        const double coarse = flux_error(METHODS[k], 128);
        const double fine = flux_error(METHODS[k], 512);
        assert_near(log(coarse / fine) / log(4), 2, 0.15);
        assert_at_most(fine, METHODS[k] == POLYFLOW_PRESSURE_MFS ? 6e-5 : 1e-3);
    }
}

static double linear(vec2 p) {
    return 3 + 2 * p.x - p.y;
}

/* Its elements hold a linear function and its flux exactly, so only the integrals can err. */
static void assert_galerkin_is_exact(polyflow_curve *curve) {
    take_sites(&sites, curve);
    const size_t n = sites.count;
    polyflow_laplace *laplace = solved_by(POLYFLOW_PRESSURE_GALERKIN, linear);
    for (size_t i = 0; i < n; i++) {
        const vec2 chord = sub(sites.x[after(i, n)], sites.x[before(i, n)]);
        assert_near(flux[i], dot((vec2){2, -1}, turn_right(chord)) / 2, 1e-8);
        const vec2 edge = edge_of(sites.x, n, i);
        const vec2 inside = add(sites.x[i], combine(-0.3, edge, 1e-7, turn_left(edge)));
        assert_near(polyflow_laplace_value(laplace, inside), linear(inside), 1e-8);
    }
    polyflow_laplace_destroy(laplace);
}

/* A thin strip wound three times round, with edges much longer than it is wide. */
static polyflow_curve *make_spiral(void) {
    vec2 x[80];
    for (size_t i = 0; i < COUNT_OF(x); i++) {
        const bool out = i < COUNT_OF(x) / 2;
        const double angle = PI / 6 * (double)(out ? i : COUNT_OF(x) - 1 - i);
        x[i] = scale((out ? 1.01 : 1) + 0.004 * angle, (vec2){cos(angle), sin(angle)});
    }
    return make_polygon((const double *)x, COUNT_OF(x));
}

TEST(galerkin_is_exact_for_a_linear_function_on_any_polygon) {
    assert_galerkin_is_exact(make_circle(1, 3));
    assert_galerkin_is_exact(make_spiral());
    for (uint64_t seed = 0; seed < 10; seed++) {
        assert_galerkin_is_exact(make_random_polygon(seed, 10 + 21 * seed));
    }
}

/* Whether values times flux is positive for all values but constants. */
static bool is_positive(polyflow_pressure_method method) {
    const size_t n = sites.count;
    double *form = calloc(n * n, sizeof *form);
    polyflow_laplace *laplace = solved_by(method, linear);
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < n; i++) {
            values[i] = i == j;
        }
        assert_ok(polyflow_laplace_estimate(laplace, values, flux));
        for (size_t i = 0; i < n; i++) {
            form[j * n + i] += flux[i] + 1;
            form[i * n + j] += flux[i] + 1;
        }
    }
    const bool positive = polyflow_cholesky_factor(n, form);
    polyflow_laplace_destroy(laplace);
    free(form);
    return positive;
}

TEST(the_default_is_positive_where_collocation_is_not) {
    for (uint64_t seed = 0; seed < 5; seed++) {
        take_sites(&sites, seed == 0 ? make_ellipse(30, 1, 128) : make_random_polygon(seed, 100));
        assert_false(is_positive(POLYFLOW_PRESSURE_MFS));
        assert_true(is_positive(POLYFLOW_PRESSURE_GALERKIN));
        assert_true(is_positive(POLYFLOW_PRESSURE_AUTO));
    }
}

TEST(galerkin_stays_positive_on_a_trial_curve_that_crosses_itself) {
    uint64_t seed = 7;
    take_sites(&sites, make_circle(1, 60));
    for (size_t i = 0; i < sites.count; i++) {
        sites.x[i].x += random_between(&seed, -0.5, 0.5);
    }
    assert_true(is_positive(POLYFLOW_PRESSURE_GALERKIN));
}

/* Where the automatic flux lies on the way from that of MFS to Galerkin's. */
static double galerkin_share(void) {
    double way[MAX_SITES];
    double start[MAX_SITES];
    const size_t n = sites.count;
    polyflow_laplace_destroy(solved_by(POLYFLOW_PRESSURE_MFS, linear));
    set_multiple(start, 1, flux, n);
    polyflow_laplace_destroy(solved_by(POLYFLOW_PRESSURE_GALERKIN, linear));
    set_multiple(way, 1, flux, n);
    add_multiple(way, -1, start, n);
    polyflow_laplace_destroy(solved_by(POLYFLOW_PRESSURE_AUTO, linear));
    add_multiple(flux, -1, start, n);
    return inner_product(flux, way, n) / inner_product(way, way, n);
}

TEST(the_choice_goes_from_mfs_to_galerkin_without_a_jump) {
    double last = 0;
    for (int k = 0; k <= 100; k++) {
        take_sites(&sites, make_perturbed_circle(1, 3, 0.004 * k, 96));
        const double share = galerkin_share();
        assert_between(share - last, 0, k < 20 ? 0 : 0.15);
        assert_true(is_positive(POLYFLOW_PRESSURE_AUTO));
        last = share;
    }
    assert_true(last == 1);
}

TEST(old_factors_give_the_answer_of_new_ones) {
    const size_t n = 400;
    for (size_t k = 0; k < COUNT_OF(METHODS); k++) {
        polyflow_laplace *reused = NULL;
        assert_ok(polyflow_laplace_create(n, METHODS[k], 0, &reused));
        for (int step = 0; step < 6; step++) {
            take_sites(&sites, make_ellipse(2 + 0.002 * pow(step, 4), 1, n));
            double fresh[MAX_SITES];
            polyflow_laplace_destroy(solved_by(METHODS[k], harmonic));
            set_multiple(fresh, 1, flux, n);
            solve(reused, harmonic);
            add_multiple(flux, -1, fresh, n);
            assert_at_most(inner_product(flux, flux, n), 1e-18 * inner_product(fresh, fresh, n));
        }
        polyflow_laplace_destroy(reused);
    }
}

static void find_velocity(const polyflow_flow *flow, double a, size_t n, double *v) {
    take_sites(&sites, make_ellipse(a, 1, n));
    const polyflow_sites view = view_of(&sites);
    assert_int_equal(flow->law(&view, v, flow->user), 0);
}

/* Of the law's derivative against a finite difference, as an ellipse with a sink is stretched. */
static double derivative_error(polyflow_pressure_method method, size_t n) {
    static vertex_sites change;
    double difference[MAX_SITES];
    polyflow_flow *flow = make_driven(0.5, 0.4, 0.1, -2);
    assert_ok(polyflow_hele_shaw_set_method(flow, method));
    assert_ok(polyflow_flow_prepare(flow, n));
    find_velocity(flow, 1.5 + 1e-5, n, difference);
    change = sites;
    find_velocity(flow, 1.5, n, values);
    add_multiple((double *)change.x, -1, (const double *)sites.x, 2 * n);
    add_multiple(change.weight, -1, sites.weight, n);
    add_multiple(change.curvature, -1, sites.curvature, n);
    add_multiple(difference, -1, values, n);
    const polyflow_sites view = view_of(&sites);
    const polyflow_sites direction = view_of(&change);
    assert_int_equal(flow->derivative(&view, values, &direction, flux, flow->user), 0);
    polyflow_flow_destroy(flow);
    add_multiple(flux, -1, difference, n);
    return sqrt(inner_product(flux, flux, n) / inner_product(difference, difference, n));
}

/* The formula is the smooth curve's, so it agrees to the order of the discretisation. */
TEST(the_laws_derivative_agrees_with_finite_differences) {
    for (size_t k = 1; k < COUNT_OF(METHODS); k++) {
        const double fine = derivative_error(METHODS[k], 256);
        assert_at_most(fine, 0.02);
        assert_near(log2(derivative_error(METHODS[k], 128) / fine), 2, 0.15);
    }
}

TEST(a_long_offset_stays_accurate_despite_its_condition) {
    take_sites(&sites, make_ellipse(2, 1, 400));
    polyflow_laplace *laplace = NULL;
    assert_ok(polyflow_laplace_create(400, POLYFLOW_PRESSURE_MFS, 0.15, &laplace));
    solve(laplace, harmonic);
    assert_near(polyflow_laplace_value(laplace, (vec2){1.9, 0.1}), harmonic((vec2){1.9, 0.1}),
                1e-11);
    polyflow_laplace_destroy(laplace);
}

enum {
    POINTS = 77 /* leaves a part of a vector over at every width */
};

static void assert_kernels_agree(const polyflow_laplace_segments *segments, size_t i,
                                 polyflow_laplace_kernels tuned) {
    const polyflow_laplace_kernels plain = polyflow_laplace_kernels_for(CPU_PORTABLE);
    const vec2 at = point_at(segments->edge, i);
    double out[6][POINTS] = {{0}};
    plain.log_distances(segments->middle, i, at, out[0]);
    tuned.log_distances(segments->middle, i, at, out[3]);
    plain.far_mean_logs(segments, i, (polyflow_laplace_points){out[1], out[2]});
    tuned.far_mean_logs(segments, i, (polyflow_laplace_points){out[4], out[5]});
    for (size_t k = 0; k < 3; k++) {
        for (size_t j = 0; j < POINTS; j++) {
            assert_near(out[3 + k][j], out[k][j], 1e-15 * (1 + fabs(out[k][j])));
        }
    }
    const vec2 expected = plain.gradient(segments->middle, segments->edge.x, i, at);
    const vec2 gradient = tuned.gradient(segments->middle, segments->edge.x, i, at);
    assert_at_most(norm(sub(gradient, expected)), 1e-13 * norm(expected));
}

TEST(tuned_kernels_agree_with_the_plain_ones) {
    uint64_t seed = 1;
    for (int exponent = -24; exponent <= 24; exponent += 4) {
        double data[4][POINTS];
        for (size_t j = 0; j < 4 * POINTS; j++) {
            const int smallness = j < 2 * POINTS ? 0 : 3;
            data[j / POINTS][j % POINTS] =
                random_between(&seed, -1, 1) * pow(10, exponent - smallness);
        }
        const polyflow_laplace_segments segments = {POINTS, {data[0], data[1]}, {data[2], data[3]}};
        for (int level = CPU_PORTABLE; level <= (int)polyflow_cpu_level(); level++) {
            for (size_t i = 0; i < POINTS; i++) {
                assert_kernels_agree(&segments, i,
                                     polyflow_laplace_kernels_for((polyflow_cpu)level));
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_flux_converges_at_second_order),
        cmocka_unit_test(galerkin_is_exact_for_a_linear_function_on_any_polygon),
        cmocka_unit_test(the_default_is_positive_where_collocation_is_not),
        cmocka_unit_test(galerkin_stays_positive_on_a_trial_curve_that_crosses_itself),
        cmocka_unit_test(the_choice_goes_from_mfs_to_galerkin_without_a_jump),
        cmocka_unit_test(old_factors_give_the_answer_of_new_ones),
        cmocka_unit_test(the_laws_derivative_agrees_with_finite_differences),
        cmocka_unit_test(a_long_offset_stays_accurate_despite_its_condition),
        cmocka_unit_test(tuned_kernels_agree_with_the_plain_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

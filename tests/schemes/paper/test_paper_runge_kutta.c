/* Runge-Kutta methods on the semi-discrete law: their orders, the area identity, and tableaux. */
#include "geometry/polygon.h"
#include "schemes/paper/tableau.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/shapes.h"

enum {
    N = PAPER_N
};

static const double HEUN_A[] = {0, 0, 1, 0};
static const double TRAPEZOID_A[] = {0, 0, 0.5, 0.5};
static const double HALVES[] = {0.5, 0.5};
static const double RADAU_A[] = {5.0 / 12, -1.0 / 12, 0.75, 0.25};
static const double RADAU_B[] = {0.75, 0.25};

static polyflow_curve *after_steps(polyflow_stepper *stepper, int steps) {
    polyflow_curve *curve = make_ellipse(1.5, 1, 16);
    assert_ok(polyflow_stepper_set_time(stepper, 0));
    for (int k = 0; k < steps; k++) {
        assert_ok(polyflow_step(stepper, curve, 0.2 / steps));
    }
    return curve;
}

/* Against RK4 with far shorter steps, on a flow that depends on time. Destroys the stepper. */
static void check_order(polyflow_stepper *stepper, double order) {
    polyflow_stepper *fine = make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_RK4);
    assert_ok(polyflow_stepper_set_omega(fine, 5));
    assert_ok(polyflow_stepper_set_omega(stepper, 5));
    polyflow_curve *reference = after_steps(fine, 1000);
    polyflow_curve *coarse = after_steps(stepper, 20);
    polyflow_curve *finer = after_steps(stepper, 40);
    assert_near(log2(vertex_distance(coarse, reference) / vertex_distance(finer, reference)), order,
                0.15);
    polyflow_curve_destroy(reference);
    polyflow_curve_destroy(coarse);
    polyflow_curve_destroy(finer);
    polyflow_stepper_destroy(fine);
    polyflow_stepper_destroy(stepper);
}

TEST(the_built_in_schemes_have_their_orders) {
    check_order(make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_IMPLICIT), 2);
    check_order(make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_BISECTOR), 2);
    check_order(make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_MIDPOINT), 2);
    check_order(make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_GAUSS), 4);
    check_order(make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_RK4), 4);
}

/* A tableau replaces one that has been used. */
static polyflow_stepper *with_tableau(size_t stages, const double *a, const double *b) {
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_CONSERVATIVE);
    assert_ok(polyflow_stepper_set_tableau(stepper, 1, (double[]){1}, (double[]){1}));
    polyflow_curve_destroy(after_steps(stepper, 2));
    assert_ok(polyflow_stepper_set_tableau(stepper, stages, a, b));
    return stepper;
}

TEST(a_callers_tableau_has_its_order) {
    check_order(with_tableau(1, (double[]){0}, (double[]){1}), 1);
    check_order(with_tableau(2, HEUN_A, HALVES), 2);
    check_order(with_tableau(2, TRAPEZOID_A, HALVES), 2);
    check_order(with_tableau(2, RADAU_A, RADAU_B), 3);
}

TEST(eight_implicit_stages_do_eight_midpoint_steps) {
    double a[MAX_STAGES * MAX_STAGES] = {0};
    double b[MAX_STAGES];
    for (size_t j = 0; j < MAX_STAGES; j++) {
        b[j] = 1.0 / MAX_STAGES;
        for (size_t k = 0; k <= j; k++) {
            a[j * MAX_STAGES + k] = k < j ? b[j] : b[j] / 2;
        }
    }
    polyflow_stepper *composed = with_tableau(MAX_STAGES, a, b);
    polyflow_stepper *single = make_sample_stepper(SAMPLE_FORCED, POLYFLOW_SCHEME_MIDPOINT);
    assert_ok(polyflow_stepper_set_omega(composed, 5));
    assert_ok(polyflow_stepper_set_omega(single, 5));
    polyflow_curve *x = after_steps(composed, 2);
    polyflow_curve *y = after_steps(single, 2 * MAX_STAGES);
    assert_at_most(vertex_distance(x, y), 1e-11);
    polyflow_curve_destroy(x);
    polyflow_curve_destroy(y);
    polyflow_stepper_destroy(composed);
    polyflow_stepper_destroy(single);
}

static int order_found(size_t stages, const double *a, const double *b) {
    polyflow_tableau tableau;
    assert_ok(polyflow_tableau_make(stages, a, b, &tableau));
    return tableau.order;
}

/* Collocation at these nodes, by Simpson's rule, which is exact for up to four of them. */
static int collocation_order(size_t stages, const double *c) {
    double a[5 * 4] = {0}; /* its last row is b */
    for (size_t entry = 0; entry < (stages + 1) * stages; entry++) {
        const size_t k = entry % stages;
        const double end = entry / stages < stages ? c[entry / stages] : 1;
        for (int point = 0; point < 3; point++) {
            double term = point == 1 ? end * 2 / 3 : end / 6;
            for (size_t m = 0; m < stages; m++) {
                term *= m == k ? 1 : (end * point / 2 - c[m]) / (c[k] - c[m]);
            }
            a[entry] += term;
        }
    }
    return order_found(stages, a, a + stages * stages);
}

TEST(the_order_conditions_give_the_known_orders) {
    const double rk4[] = {0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 1, 0};
    const double spoilt[] = {0, 0, 0, 0, 0.5, 0, 0, 0, 0.5, 0, 0, 0, 0, 0, 1, 0};
    assert_int_equal(order_found(1, (double[]){1}, (double[]){1}), 1);
    assert_int_equal(order_found(2, HEUN_A, HALVES), 2);
    assert_int_equal(order_found(2, RADAU_A, RADAU_B), 3);
    assert_int_equal(order_found(4, rk4, polyflow_rk4_tableau.b), 4);
    assert_int_equal(order_found(4, spoilt, polyflow_rk4_tableau.b), 2);

    const double inner = sqrt(3.0 / 7 - 2.0 / 7 * sqrt(1.2)) / 2;
    const double outer = sqrt(3.0 / 7 + 2.0 / 7 * sqrt(1.2)) / 2;
    const double radau[] = {0.4 - sqrt(0.06), 0.4 + sqrt(0.06), 1};
    const double gauss3[] = {0.5 - sqrt(0.15), 0.5, 0.5 + sqrt(0.15)};
    const double gauss4[] = {0.5 - outer, 0.5 - inner, 0.5 + inner, 0.5 + outer};
    assert_int_equal(collocation_order(3, radau), 5);
    assert_int_equal(collocation_order(3, gauss3), 6);
    assert_int_equal(collocation_order(4, gauss4), 8);
}

TEST(bad_options_are_refused) {
    polyflow_stepper *s = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_TABLEAU);
    assert_fails(polyflow_stepper_set_tableau(s, 0, HEUN_A, HALVES), POLYFLOW_ERROR_RANGE,
                 "1 to 8");
    assert_fails(polyflow_stepper_set_tableau(s, 9, HEUN_A, HALVES), POLYFLOW_ERROR_RANGE, "not 9");
    assert_fails(polyflow_stepper_set_tableau(s, 2, HEUN_A, RADAU_A), POLYFLOW_ERROR_RANGE,
                 "sum to 0.333");
    assert_fails(polyflow_stepper_set_tableau(s, 1, (double[]){NAN}, (double[]){1}),
                 POLYFLOW_ERROR_NOT_FINITE, "NaN");
    assert_fails(polyflow_stepper_set_tableau(s, 2, HEUN_A, NULL), POLYFLOW_ERROR_NULL, "b is");
    assert_fails(polyflow_stepper_set_omega(s, INFINITY), POLYFLOW_ERROR_NOT_FINITE, "omega");
    polyflow_curve *curve = make_circle(1, 8);
    assert_fails(polyflow_step(s, curve, 0.01), POLYFLOW_ERROR_UNSUPPORTED, "no tableau");
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(s);
}

/* Returns the largest error term, over a run of the midpoint rule. */
static double check_area_identity(sample_flow kind, const char *start) {
    const double dt = 1e-3;
    polyflow_curve *curve = paper_table_curve(start);
    polyflow_stepper *stepper = make_sample_stepper(kind, POLYFLOW_SCHEME_CONSERVATIVE);
    double largest = 0;
    for (int k = 0; k < 50; k++) {
        vec2 stage[N];
        vec2 rate[N];
        const double area = polyflow_curve_area(curve);
        assert_ok(polyflow_curve_get_vertices(curve, &stage->x, N));
        assert_ok(polyflow_step_midpoint(stepper, curve, dt));
        assert_ok(polyflow_curve_get_vertices(curve, &rate->x, N));
        for (size_t i = 0; i < N; i++) {
            rate[i] = scale(1 / dt, sub(rate[i], stage[i]));
            stage[i] = combine(1, stage[i], dt / 2, rate[i]);
        }
        const printed_polygon p = printed_formulas(stage, kind);
        const double error = dt * printed_area_error(&p, rate);
        assert_near(polyflow_curve_area(curve) - area, dt * p.flux + error, 1e-12);
        largest = fmax(largest, fabs(error));
    }
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
    return largest;
}

TEST(the_midpoint_rule_obeys_the_area_identity_with_its_error_term) {
    for (sample_flow kind = SAMPLE_MCF; kind <= SAMPLE_APMCF; kind++) {
        assert_between(check_area_identity(kind, "initial_uniform"), 1e-11, 1e-6);
        assert_between(check_area_identity(kind, "initial_raw"), 1e-6, 1e-2);
    }
}

/* The stages of a short step, by fixed-point iteration on the public right-hand side. */
static void find_stages(const polyflow_tableau *t, const vec2 *x, double dt, vec2 stage[][N],
                        vec2 rate[][N]) {
    polyflow_flow *flow = make_sample_flow(SAMPLE_MCF);
    polyflow_ode *ode = NULL;
    assert_ok(polyflow_ode_create(flow, N, 20, &ode));
    for (size_t sweep = 0; sweep < 100 * t->stages; sweep++) {
        const size_t j = sweep % t->stages;
        for (size_t i = 0; i < N; i++) {
            stage[j][i] = x[i];
            for (size_t k = 0; k < t->stages; k++) {
                stage[j][i] = combine(1, stage[j][i], dt * t->a[j][k], rate[k][i]);
            }
        }
        assert_ok(polyflow_ode_rhs(ode, 0, &stage[j]->x, &rate[j]->x));
    }
    polyflow_ode_destroy(ode);
    polyflow_flow_destroy(flow);
}

/* Returns the term that vanishes for a canonical method. */
static double check_general_area_identity(polyflow_scheme scheme, const polyflow_tableau *t) {
    const double dt = 3e-4;
    vec2 x[PAPER_ROWS];
    vec2 stage[MAX_STAGES][N];
    vec2 rate[MAX_STAGES][N] = {{{0, 0}}};
    paper_table("initial_raw", x);
    find_stages(t, x, dt, stage, rate);
    double linear = 0;
    double quadratic = 0;
    for (size_t k = 0; k < t->stages; k++) {
        const printed_polygon p = printed_formulas(stage[k], SAMPLE_MCF);
        linear += dt * t->b[k] * (p.flux + printed_area_error(&p, rate[k]));
        for (size_t j = 0; j < t->stages; j++) {
            const double m = t->b[k] * t->b[j] - t->b[j] * t->a[j][k] - t->b[k] * t->a[k][j];
            for (size_t i = 0; i < N; i++) {
                quadratic += dt * dt / 2 * m * cross(rate[k][before(i, N)], rate[j][i]);
            }
        }
    }
    polyflow_curve *curve = paper_table_curve("initial_raw");
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, scheme);
    assert_ok(polyflow_stepper_set_omega(stepper, 20));
    assert_ok(polyflow_step(stepper, curve, dt));
    assert_near(polyflow_curve_area(curve) - polyflow_polygon_area(x, N), linear + quadratic,
                1e-13);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
    return fabs(quadratic);
}

TEST(gauss_and_rk4_obey_the_area_identity_and_only_gauss_is_canonical) {
    assert_at_most(check_general_area_identity(POLYFLOW_SCHEME_GAUSS, &polyflow_gauss_tableau),
                   1e-18);
    assert_between(check_general_area_identity(POLYFLOW_SCHEME_RK4, &polyflow_rk4_tableau), 1e-11,
                   1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_built_in_schemes_have_their_orders),
        cmocka_unit_test(a_callers_tableau_has_its_order),
        cmocka_unit_test(eight_implicit_stages_do_eight_midpoint_steps),
        cmocka_unit_test(the_order_conditions_give_the_known_orders),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(the_midpoint_rule_obeys_the_area_identity_with_its_error_term),
        cmocka_unit_test(gauss_and_rk4_obey_the_area_identity_and_only_gauss_is_canonical),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

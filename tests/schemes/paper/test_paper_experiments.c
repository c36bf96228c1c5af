/* The paper's experiments against its tables. */
#include "support/check.h"
#include "support/paper.h"
#include "support/shapes.h"

static void use_the_papers_rule(polyflow_stepper *stepper) {
    assert_ok(polyflow_stepper_set_controller(stepper, POLYFLOW_CONTROL_PAPER));
    assert_ok(polyflow_stepper_set_max_step(stepper, 0.01));
}

/* The first `rows` steps are within `absolute` + `relative` * step of the table; 0 rows means all.
 * Destroys the stepper. */
static void check_steps(polyflow_stepper *stepper, const char *name, size_t rows, double absolute,
                        double relative) {
    vec2 table[PAPER_ROWS];
    const size_t all = paper_table(name, table);
    assert_true(all > 150);
    polyflow_curve *curve = paper_table_curve("initial_uniform");
    use_the_papers_rule(stepper);
    for (size_t k = 0; k < (rows > 0 ? rows : all); k++) {
        const double time = polyflow_stepper_time(stepper);
        const double length = polyflow_curve_length(curve);
        assert_ok(polyflow_advance_once(stepper, curve, 10));
        assert_near(polyflow_stepper_time(stepper) - time, table[k].y,
                    absolute + relative * table[k].y);
        assert_at_most(polyflow_curve_length(curve), length);
    }
    assert_int_equal(polyflow_stepper_count(stepper, POLYFLOW_COUNT_REJECTIONS), 0);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

TEST(step_sizes_of_mean_curvature_flow) {
    for (polyflow_scheme s = POLYFLOW_SCHEME_IMPLICIT; s <= POLYFLOW_SCHEME_BISECTOR; s++) {
        check_steps(make_sample_stepper(SAMPLE_MCF, s), "steps_mcf", 25, 1e-6, 0);
        check_steps(make_sample_stepper(SAMPLE_MCF, s), "steps_mcf", 0, 0, 0.015);
    }
}

/* The last 101 of the 151 rows are the cap. */
TEST(step_sizes_of_area_preserving_flow) {
    for (polyflow_scheme s = POLYFLOW_SCHEME_IMPLICIT; s <= POLYFLOW_SCHEME_BISECTOR; s++) {
        check_steps(make_sample_stepper(SAMPLE_APMCF, s), "steps_apmcf", 25, 1e-6, 0);
        check_steps(make_sample_stepper(SAMPLE_APMCF, s), "steps_apmcf", 0, 0, 0.07);
    }
}

/* Not an independent check: the paper gives no sigma, and ours is fitted to the first 7 rows of its
 * table. The other 144 are the cap of 0.01. This shows only that one sigma suits all seven. */
TEST(a_fitted_sigma_follows_the_hele_shaw_steps_up_to_the_cap) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create_hele_shaw(0.04, &flow));
    assert_ok(polyflow_hele_shaw_set_method(flow, POLYFLOW_PRESSURE_MFS));
    assert_ok(polyflow_hele_shaw_set_offset(flow, 1 / sqrt(PAPER_N)));
    polyflow_stepper *stepper = NULL;
    assert_ok(polyflow_stepper_create(flow, &stepper));
    assert_ok(polyflow_stepper_set_scheme(stepper, POLYFLOW_SCHEME_IMPLICIT));
    check_steps(stepper, "steps_hele_shaw", 12, 0, 0.06);
    polyflow_flow_destroy(flow);
}

/* Mean curvature flow by RK4 at the paper's 0.1 / N^2. */
static polyflow_curve *reference_at(const char *start, double time) {
    const double dt = 0.1 / (PAPER_N * PAPER_N);
    polyflow_curve *curve = paper_table_curve(start);
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_RK4);
    for (long k = lround(time / dt); k > 0; k--) {
        assert_ok(polyflow_step(stepper, curve, dt));
    }
    polyflow_stepper_destroy(stepper);
    return curve;
}

TEST(large_steps_shorten_the_curve) {
    polyflow_curve *curve = paper_table_curve("initial_uniform");
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_CONSERVATIVE);
    for (int k = 0; k < 9; k++) {
        const double length = polyflow_curve_length(curve);
        assert_ok(polyflow_step_implicit(stepper, curve, 0.01));
        assert_at_most(polyflow_curve_length(curve), length - 0.1);
    }
    /* The paper's own curve is the further of the two from the solution. */
    polyflow_curve *published = paper_table_curve("mcf_large_step_t009");
    polyflow_curve *reference = reference_at("initial_uniform", 0.09);
    assert_at_most(distance_between(curve, reference), distance_between(published, reference) / 4);
    polyflow_curve_destroy(reference);
    polyflow_curve_destroy(published);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

TEST(rk4_breaks_in_one_large_step_with_the_papers_omega) {
    polyflow_curve *curve = paper_table_curve("initial_uniform");
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_RK4);
    const double length = polyflow_curve_length(curve);
    assert_ok(polyflow_stepper_set_omega(stepper, 10 * PAPER_N / 0.01));
    const polyflow_status status = polyflow_step(stepper, curve, 0.01);
    assert_true(status == POLYFLOW_ERROR_CONVERGENCE || polyflow_curve_length(curve) > 2 * length);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

TEST(the_implicit_scheme_follows_rk4_from_either_start) {
    const char *const starts[] = {"initial_uniform", "initial_raw"};
    polyflow_curve *reference = reference_at("initial_uniform", 0.09);
    const double edge = polyflow_curve_length(reference) / PAPER_N;
    for (size_t k = 0; k < COUNT_OF(starts); k++) {
        polyflow_curve *curve = paper_table_curve(starts[k]);
        polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_IMPLICIT);
        use_the_papers_rule(stepper);
        assert_ok(polyflow_advance(stepper, curve, 0.09));
        assert_at_most(distance_between(curve, reference), edge / 10);
        polyflow_curve_destroy(curve);
        polyflow_stepper_destroy(stepper);
    }
    polyflow_curve_destroy(reference);
}

TEST(the_papers_rule_needs_a_largest_step) {
    polyflow_curve *curve = make_circle(1, 16);
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_IMPLICIT);
    assert_ok(polyflow_stepper_set_controller(stepper, POLYFLOW_CONTROL_PAPER));
    assert_fails(polyflow_advance(stepper, curve, 0.1), POLYFLOW_ERROR_UNSUPPORTED,
                 "polyflow_stepper_set_max_step");
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(step_sizes_of_mean_curvature_flow),
        cmocka_unit_test(step_sizes_of_area_preserving_flow),
        cmocka_unit_test(a_fitted_sigma_follows_the_hele_shaw_steps_up_to_the_cap),
        cmocka_unit_test(large_steps_shorten_the_curve),
        cmocka_unit_test(rk4_breaks_in_one_large_step_with_the_papers_omega),
        cmocka_unit_test(the_implicit_scheme_follows_rk4_from_either_start),
        cmocka_unit_test(the_papers_rule_needs_a_largest_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

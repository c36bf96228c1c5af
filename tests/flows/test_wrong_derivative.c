/* A user's derivative steers Newton's method, and must never change the curve. */
#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

typedef struct {
    double factor;
    double from; /* it is wrong where the normal's x exceeds this */
} mistake;

static int curvature_flow(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    return 0;
}

static int derivative(const polyflow_sites *sites, const double *v, const polyflow_sites *change,
                      double *dv, void *user) {
    (void)v;
    const mistake *wrong = user;
    for (size_t i = 0; i < sites->count; i++) {
        dv[i] = -(sites->normal[2 * i] > wrong->from ? wrong->factor : 1) * change->curvature[i];
    }
    return 0;
}

static test_run *start_mistaken(mistake *wrong, size_t stencil, polyflow_scheme scheme) {
    polyflow_flow *flow = make_pointwise_flow(curvature_flow, wrong);
    assert_ok(polyflow_flow_set_stencil(flow, stencil));
    assert_ok(polyflow_flow_set_derivative(flow, derivative));
    assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_SHORTENS));
    test_run *run = start_run(flow, make_ellipse(2, 1, 256));
    assert_ok(polyflow_stepper_set_scheme(run->stepper, scheme));
    return run;
}

static mistake mistakes[] = {{1e9, -2}, {1e15, -2}, {1e3, -2}, {1e9, 0.99}, {0, -2}, {-1, -2}};

TEST(a_run_still_loses_area_at_two_pi) {
    for (size_t k = 0; k < 2 * COUNT_OF(mistakes); k++) {
        test_run *run = start_mistaken(&mistakes[k / 2], k % 2, POLYFLOW_SCHEME_CONSERVATIVE);
        advance_to(run, 0.5);
        assert_near(polyflow_curve_area(run->curve), run->first_area - PI, 5e-4);
        end_run(run);
    }
}

TEST(a_single_step_of_any_implicit_scheme_is_that_of_the_right_derivative) {
    const polyflow_scheme schemes[] = {POLYFLOW_SCHEME_CONSERVATIVE, POLYFLOW_SCHEME_IMPLICIT,
                                       POLYFLOW_SCHEME_GAUSS};
    for (size_t s = 0; s < COUNT_OF(schemes); s++) {
        test_run *right = start_mistaken(&(mistake){1, 0}, 0, schemes[s]);
        assert_ok(polyflow_step(right->stepper, right->curve, 1e-3));
        for (size_t k = 0; k < COUNT_OF(mistakes); k++) {
            test_run *run = start_mistaken(&mistakes[k], 0, schemes[s]);
            assert_ok(polyflow_step(run->stepper, run->curve, 1e-3));
            assert_at_most(distance_between(run->curve, right->curve), 1e-9);
            end_run(run);
        }
        end_run(right);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_still_loses_area_at_two_pi),
        cmocka_unit_test(a_single_step_of_any_implicit_scheme_is_that_of_the_right_derivative),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Bad arguments, limits and failed allocations. */
#include "flows/hele_shaw/drops.h"
#include "support/allocation.h"

static const double CENTRE[] = {0, 0};

TEST(bad_settings_are_refused) {
    polyflow_flow *flow = NULL;
    assert_fails(polyflow_flow_create_hele_shaw(1, NULL), POLYFLOW_ERROR_NULL, "out");
    assert_fails(polyflow_flow_create_hele_shaw(NAN, &flow), POLYFLOW_ERROR_NOT_FINITE, "sigma");
    assert_fails(polyflow_flow_create_hele_shaw(0, &flow), POLYFLOW_ERROR_RANGE, "positive");
    assert_fails(polyflow_flow_create_hele_shaw(-1, &flow), POLYFLOW_ERROR_ILL_POSED, "positive");
    assert_null(flow);

    flow = make_flow(polyflow_flow_create_mcf);
    assert_fails(polyflow_hele_shaw_set_offset(flow, 1), POLYFLOW_ERROR_UNSUPPORTED, "create_hele");
    polyflow_flow_destroy(flow);

    flow = make_plain_hele_shaw();
    assert_fails(polyflow_hele_shaw_set_offset(NULL, 1), POLYFLOW_ERROR_NULL, "flow");
    assert_fails(polyflow_hele_shaw_set_offset(flow, -1), POLYFLOW_ERROR_RANGE, "offset");
    assert_fails(polyflow_hele_shaw_set_offset(flow, NAN), POLYFLOW_ERROR_NOT_FINITE, "distance");
    assert_fails(polyflow_hele_shaw_set_method(flow, (polyflow_pressure_method)3),
                 POLYFLOW_ERROR_RANGE, "method");
    assert_fails(polyflow_hele_shaw_set_sources(flow, CENTRE, NULL, 1), POLYFLOW_ERROR_NULL,
                 "rates");
    assert_fails(polyflow_hele_shaw_set_sources(flow, CENTRE, (double[]){INFINITY}, 1),
                 POLYFLOW_ERROR_NOT_FINITE, "source 0");
    polyflow_flow_destroy(flow);
}

TEST(removing_the_sources_restores_both_laws) {
    polyflow_flow *flow = make_driven(1, 0, 0, 5);
    assert_ok(polyflow_hele_shaw_set_sources(flow, NULL, NULL, 0));
    test_run *run = start_run(flow, make_ellipse(2, 1, 32));
    advance_to(run, 0.1);
    assert_both_laws(run);
    end_run(run);
}

TEST(a_curve_that_touches_itself_has_no_flow_and_no_pressure) {
    const double pinched[] = {0, 0, 1, -1, 1, 1, 0, 0, -1, 1, -1, -1};
    test_run *run = start_run(make_plain_hele_shaw(), make_polygon(pinched, 6));
    double p = 0;
    assert_status(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_STOP_CONTACT);
    assert_fails(polyflow_hele_shaw_pressure(run->flow, run->curve, CENTRE, 1, &p),
                 POLYFLOW_ERROR_DEGENERATE, "touches");
    assert_fails(polyflow_hele_shaw_pressure(run->flow, run->curve, (double[]){0, NAN}, 1, &p),
                 POLYFLOW_ERROR_NOT_FINITE, "point 0");
    assert_fails(polyflow_hele_shaw_pressure(run->flow, NULL, CENTRE, 1, &p), POLYFLOW_ERROR_NULL,
                 "curve");
    end_run(run);
}

TEST(a_size_past_the_limit_is_refused_with_its_memory) {
    test_run *run = start_run(make_hele_shaw(1, POLYFLOW_PRESSURE_MFS), make_ellipse(2, 1, 20));
    polyflow_curve *large = make_circle(1, 20000);
    double p = 0;
    take_steps(run, 1, 0.01);
    assert_fails(polyflow_advance(run->stepper, large, 1), POLYFLOW_ERROR_LIMIT, "4.8 GB");
    assert_fails(polyflow_hele_shaw_pressure(run->flow, large, CENTRE, 1, &p), POLYFLOW_ERROR_LIMIT,
                 "resample");
    take_steps(run, 1, 0.01);
    polyflow_curve_destroy(large);
    end_run(run);
}

TEST(a_settled_run_allocates_nothing) {
    test_run *run = start_run(make_driven(1, 0, 0, 1), make_perturbed_circle(1, 4, 0.3, 64));
    take_steps(run, 1, 1e-5);
    watch_allocations(0);
    assert_ok(polyflow_advance(run->stepper, run->curve, 0.3));
    assert_int_equal(allocations_seen(), 0);
    end_run(run);
}

/* Only one allocation fails, so a call that met it must succeed the second time. */
#define PERSIST(call, failures)                                                                    \
    do {                                                                                           \
        const polyflow_status first = (call);                                                      \
        if (first != POLYFLOW_OK) {                                                                \
            assert_status(first, POLYFLOW_ERROR_MEMORY);                                           \
            assert_ok(call);                                                                       \
            (failures)++;                                                                          \
        }                                                                                          \
    } while (0)

/* Steps curves of two sizes, and returns the pressure in the second. */
static double pressure_despite(size_t failing, int *failures) {
    polyflow_curve *curves[] = {make_ellipse(2, 1, 12), make_ellipse(2, 1, 16)};
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    double p = 0;
    watch_allocations(failing);
    PERSIST(polyflow_flow_create_hele_shaw(1, &flow), *failures);
    PERSIST(polyflow_hele_shaw_set_sources(flow, (double[]){0.5, 0}, (double[]){1}, 1), *failures);
    PERSIST(polyflow_stepper_create(flow, &stepper), *failures);
    for (size_t k = 0; k < 2; k++) {
        PERSIST(polyflow_step(stepper, curves[k], 0.01), *failures);
        PERSIST(polyflow_hele_shaw_pressure(flow, curves[k], CENTRE, 1, &p), *failures);
        polyflow_curve_destroy(curves[k]);
    }
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    return p;
}

TEST(every_allocation_may_fail) {
    int failures = 0;
    const double expected = pressure_despite(0, &failures);
    const size_t allocations = allocations_seen();
    for (size_t k = 1; k <= allocations; k++) {
        watch_allocations(0);
        assert_near(pressure_despite(k, &failures), expected, 0);
        assert_int_equal(failures, k);
    }
    watch_allocations(0);
    assert_true(failures > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_settings_are_refused),
        cmocka_unit_test(removing_the_sources_restores_both_laws),
        cmocka_unit_test(a_curve_that_touches_itself_has_no_flow_and_no_pressure),
        cmocka_unit_test(a_size_past_the_limit_is_refused_with_its_memory),
        cmocka_unit_test(a_settled_run_allocates_nothing),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Mullins-Sekerka flow and the bubble on a single curve. */
#include "driver/coupled/coupled.h"

TEST(single_steps_damp_a_mode_at_its_rate) {
    const double rate = 0.7 * 3 * 8 / pow(2, 3);
    assert_near(measured_decay_rate(ripening_flow(0.7), 2, 3, 2 * rate), 2 * rate, 2e-3 * rate);
    assert_near(measured_decay_rate(bubble_flow(0.7, 0), 2, 3, rate), rate, 1e-3 * rate);
}

static double length_after(polyflow_scheme scheme, polyflow_mesh mesh) {
    test_run *run = start_run(ripening_flow(1), make_ellipse(2, 1, 200));
    assert_ok(polyflow_stepper_set_scheme(run->stepper, scheme));
    assert_ok(polyflow_stepper_set_mesh(run->stepper, mesh));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-4));
    advance_to(run, 0.1);
    if (scheme != POLYFLOW_SCHEME_MIDPOINT) {
        assert_at_most(run->area_drift, 1e-12);
        assert_at_most(run->energy_rise, LENGTH_ROUNDING);
    }
    const double length = polyflow_curve_length(run->curve);
    end_run(run);
    return length;
}

/* The expected length is from an independent spectral solver. */
TEST(every_way_to_run_agrees) {
    const double length = 9.264663;
    assert_near(length_after(POLYFLOW_SCHEME_CONSERVATIVE, POLYFLOW_MESH_UNIFORM), length, 3e-3);
    assert_near(length_after(POLYFLOW_SCHEME_CONSERVATIVE, POLYFLOW_MESH_ADAPTIVE), length, 3e-3);
    assert_near(length_after(POLYFLOW_SCHEME_AUTO, POLYFLOW_MESH_UNIFORM), length, 3e-3);
    assert_near(length_after(POLYFLOW_SCHEME_AUTO, POLYFLOW_MESH_ADAPTIVE), length, 3e-3);
    assert_near(length_after(POLYFLOW_SCHEME_MIDPOINT, POLYFLOW_MESH_UNIFORM), length, 3e-3);
}

TEST(a_bubble_gains_area_at_its_rate) {
    const polyflow_mesh meshes[] = {POLYFLOW_MESH_UNIFORM, POLYFLOW_MESH_ADAPTIVE};
    for (size_t k = 0; k < COUNT_OF(meshes); k++) {
        test_run *run = start_run(bubble_flow(0.1, 3), make_ellipse(2, 1, 128));
        assert_ok(polyflow_stepper_set_mesh(run->stepper, meshes[k]));
        advance_to(run, 0.5);
        assert_near(polyflow_curve_area(run->curve), run->first_area + 1.5, 1e-6);
        end_run(run);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(single_steps_damp_a_mode_at_its_rate),
        cmocka_unit_test(every_way_to_run_agrees),
        cmocka_unit_test(a_bubble_gains_area_at_its_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

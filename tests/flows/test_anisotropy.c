#include "core/scalar.h"
#include "support/check.h"
#include "support/runs.h"
#include "support/shapes.h"

static const double STRENGTH = 0.04;
static const double PHASE = 0.3;

static double fourfold(double angle, void *user) {
    (void)user;
    return 1 + STRENGTH * cos(4 * (angle - PHASE));
}

/* gamma n + gamma' t, scaled by *user. */
static int wulff_point(double u, double *xy, void *user) {
    const double angle = 2 * PI * u;
    const double gamma = *(double *)user * fourfold(angle, NULL);
    const double slope = *(double *)user * -4 * STRENGTH * sin(4 * (angle - PHASE));
    xy[0] = gamma * cos(angle) - slope * sin(angle);
    xy[1] = gamma * sin(angle) + slope * cos(angle);
    return 0;
}

static double wulff_area(void) {
    return PI * (1 - 15 * square(STRENGTH) / 2);
}

static double distance_to_wulff(const polyflow_curve *curve, double size) {
    polyflow_curve *wulff = NULL;
    assert_ok(polyflow_curve_create_parametric(wulff_point, &size, 8192, &wulff));
    const double distance = distance_between(curve, wulff);
    polyflow_curve_destroy(wulff);
    return distance;
}

static double limit_error(polyflow_status (*create)(polyflow_flow **), size_t n) {
    polyflow_flow *flow = make_flow(create);
    assert_ok(polyflow_flow_set_kfold_energy(flow, 4, STRENGTH, PHASE));
    test_run *run = start_run(flow, make_ellipse(1.5, 1, n));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-4));
    advance_to(run, 1e4);
    assert_at_most(run->area_drift, 1e-12);
    assert_at_most(run->energy_rise, BENDING_ROUNDING);
    const double error = distance_to_wulff(run->curve, sqrt(run->first_area / wulff_area()));
    end_run(run);
    return error;
}

TEST(the_limit_is_the_wulff_shape_to_second_order) {
    polyflow_status (*const flows[])(polyflow_flow **) = {polyflow_flow_create_apmcf,
                                                          polyflow_flow_create_surface_diffusion};
    for (size_t k = 0; k < COUNT_OF(flows); k++) {
        const double coarse = limit_error(flows[k], 64);
        const double fine = limit_error(flows[k], 256);
        assert_near(log2(coarse / fine) / 2, 2, 0.15);
    }
}

/* With the mobility gamma, the Wulff shape shrinks into itself: size^2 = size0^2 - 2 t. */
TEST(mcf_shrinks_the_wulff_shape_by_the_exact_law) {
    polyflow_flow *flow = make_flow(polyflow_flow_create_mcf);
    assert_ok(polyflow_flow_set_surface_energy(flow, fourfold, NULL));
    assert_ok(polyflow_flow_set_mobility(flow, fourfold, NULL));
    double size = 1;
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_parametric(wulff_point, &size, 512, &curve));
    test_run *run = start_run(flow, curve);
    advance_to(run, 0.32);
    assert_at_most(distance_to_wulff(curve, 0.6), 1e-4);
    assert_at_most(run->energy_rise, 0);
    end_run(run);
}

static double elliptic(double angle, void *user) {
    (void)user;
    return hypot(3 * cos(angle), sin(angle));
}

TEST(a_users_energy_and_mobility_lead_to_its_wulff_shape) {
    polyflow_status (*const flows[])(polyflow_flow **) = {polyflow_flow_create_apmcf,
                                                          polyflow_flow_create_surface_diffusion};
    polyflow_curve *wulff = make_ellipse(3, 1, 4096);
    for (size_t k = 0; k < COUNT_OF(flows); k++) {
        polyflow_flow *flow = make_flow(flows[k]);
        assert_ok(polyflow_flow_set_surface_energy(flow, elliptic, NULL));
        assert_ok(polyflow_flow_set_mobility(flow, fourfold, NULL));
        test_run *run = start_run(flow, make_circle(sqrt(3), 256));
        assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-4));
        advance_to(run, 1e4);
        assert_at_most(distance_between(run->curve, wulff), 2e-3);
        assert_at_most(run->area_drift, 1e-12);
        assert_at_most(run->energy_rise, BENDING_ROUNDING);
        end_run(run);
    }
    polyflow_curve_destroy(wulff);
}

static double lopsided(double angle, void *user) {
    (void)user;
    return 1 + 0.1 * cos(3 * angle);
}

TEST(the_energy_reads_the_outward_normal_in_either_orientation) {
    polyflow_flow *flow = make_flow(polyflow_flow_create_mcf);
    assert_ok(polyflow_flow_set_surface_energy(flow, lopsided, NULL));
    const double triangles[2][6] = {{0, 0, 1, 0, 0, 1}, {0, 1, 1, 0, 0, 0}};
    const double exact =
        lopsided(PI, NULL) + lopsided(-PI / 2, NULL) + sqrt(2) * lopsided(PI / 4, NULL);
    for (size_t k = 0; k < 2; k++) {
        polyflow_curve *triangle = make_polygon(triangles[k], 3);
        double energy = 0;
        assert_ok(polyflow_flow_energy(flow, triangle, &energy));
        assert_near(energy, exact, 1e-14);
        polyflow_curve_destroy(triangle);
    }
    polyflow_flow_destroy(flow);
}

static double one_plus_cosine(double angle, void *user) {
    return 1 + *(double *)user * cos(6 * angle + 0.123);
}

static double crystalline(double angle, void *user) {
    (void)user;
    return fabs(cos(angle)) + fabs(sin(angle));
}

TEST(ill_posed_anisotropy_is_refused_with_the_reason) {
    polyflow_flow *flow = make_flow(polyflow_flow_create_mcf);
    const polyflow_status ill_posed = POLYFLOW_ERROR_ILL_POSED;
    assert_fails(polyflow_flow_set_kfold_energy(flow, 4, 1.0 / 15, 0.2), ill_posed,
                 "gamma + gamma''");
    assert_fails(polyflow_flow_set_kfold_energy(flow, 1, 1.5, 0), ill_posed, "must be positive");
    assert_fails(polyflow_flow_set_kfold_energy(flow, 0, 0.01, 0), POLYFLOW_ERROR_RANGE, "k is 0");
    assert_fails(polyflow_flow_set_surface_energy(flow, one_plus_cosine, &(double){1.0001 / 35}),
                 ill_posed, "backwards");
    assert_fails(polyflow_flow_set_mobility(flow, one_plus_cosine, &(double){1.1}), ill_posed,
                 "mobility");
    assert_fails(polyflow_flow_set_mobility(flow, one_plus_cosine, &(double){NAN}),
                 POLYFLOW_ERROR_NOT_FINITE, "mobility");
    assert_fails(polyflow_flow_set_surface_energy(flow, crystalline, NULL), POLYFLOW_ERROR_RANGE,
                 "kinks");
    test_run *run = start_run(flow, make_ellipse(2, 1, 32));
    assert_near(run->energy, run->first_length, 0);
    assert_ok(polyflow_flow_set_surface_energy(flow, one_plus_cosine, &(double){0.9999 / 35}));
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_limit_is_the_wulff_shape_to_second_order),
        cmocka_unit_test(mcf_shrinks_the_wulff_shape_by_the_exact_law),
        cmocka_unit_test(a_users_energy_and_mobility_lead_to_its_wulff_shape),
        cmocka_unit_test(the_energy_reads_the_outward_normal_in_either_orientation),
        cmocka_unit_test(ill_posed_anisotropy_is_refused_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

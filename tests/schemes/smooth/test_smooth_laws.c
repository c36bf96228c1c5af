/* The high-order scheme serves every law through the same declarations. */
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/smooth/automatic.h"

static int by_slopes(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = sites->curvature_ss[i];
    }
    return 0;
}

static int wavy(const polyflow_sites *sites, double *f, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        f[i] = 20 * sin(3 * sites->position[2 * i] + 100 * sites->time);
    }
    return 0;
}

static int obstacle(const polyflow_sites *sites, double *f, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        const double *p = sites->position + 2 * i;
        f[i] = p[0] > 0 ? 30 * exp(-square((p[1] - 0.13) / 0.01)) : 0;
    }
    return 0;
}

static int switches_on(const polyflow_sites *sites, double *f, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        f[i] = sites->time > 0.0195 ? 50 : 0;
    }
    return 0;
}

static double lopsided(double angle, void *user) {
    (void)user;
    return 1 + 0.8 * cos(angle);
}

enum {
    HELFRICH,
    ANISOTROPIC,
    ANISOTROPIC_DIFFUSION,
    STENCIL,
    WAVY,
    OBSTACLE,
    SWITCH,
    SOURCE,
    LAWS
};

static polyflow_flow *make_law(int law) {
    const polyflow_velocity_fn forces[LAWS] = {
        [WAVY] = wavy, [OBSTACLE] = obstacle, [SWITCH] = switches_on};
    polyflow_flow *flow = NULL;
    if (forces[law] != NULL) {
        assert_ok(polyflow_flow_create_forced(1, forces[law], NULL, &flow));
    } else if (law == HELFRICH) {
        assert_ok(polyflow_flow_create_helfrich(0, &flow));
    } else if (law == STENCIL) {
        assert_ok(polyflow_flow_create(by_slopes, NULL, &flow));
        assert_ok(polyflow_flow_set_stencil(flow, 1));
    } else if (law == SOURCE) {
        assert_ok(polyflow_flow_create_hele_shaw(1, &flow));
        assert_ok(polyflow_hele_shaw_set_sources(flow, (const double[]){0.3, 0.1},
                                                 (const double[]){20}, 1));
    } else {
        flow = make_flow(law == ANISOTROPIC ? polyflow_flow_create_apmcf
                                            : polyflow_flow_create_surface_diffusion);
        assert_ok(polyflow_flow_set_kfold_energy(flow, 4, 0.04, 0.3));
        assert_ok(polyflow_flow_set_mobility(flow, lopsided, NULL));
    }
    return flow;
}

TEST(each_law_agrees_with_the_conservative_scheme) {
    for (int law = 0; law < LAWS; law++) {
        polyflow_curve *start = make_perturbed_circle(1, 3, 0.15,
                                                      law == SOURCE     ? 400
                                                      : law == OBSTACLE ? 6000
                                                                        : 2000);
        test_run *run = start_automatic(make_law(law), copy_of(start), 1e-6);
        test_run *fixed = start_run(make_law(law), start);
        assert_ok(polyflow_stepper_set_tolerance(fixed->stepper, law == SOURCE ? 1e-6 : 1e-7));
        advance_to(run, 0.02);
        advance_to(fixed, 0.02);
        assert_at_most(shape_error(run->curve, fixed->curve), law == SOURCE ? 2e-4 : 3e-5);
        /* One leaves a kink, and the other reaches its equilibrium. */
        assert_true(law == OBSTACLE || law == HELFRICH ? smooth_steps(run) > 0
                                                       : rough_steps(run) == 0);
        assert_at_most(law == HELFRICH ? larger(run->length_drift, run->area_drift) : 0, 1e-12);
        end_run(run);
        end_run(fixed);
    }
}

/* Its differences are of second order only, and nothing says so. */
TEST(a_law_that_declares_nothing_gets_the_sites_that_it_needs) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(by_slopes, NULL, &flow));
    test_run *run = unobserved(start_automatic(flow, make_ellipse(2, 1, 4000), 1e-5));
    advance_to(run, 0.25);
    assert_near(polyflow_curve_length(run->curve), 9.101828029, 3e-4);
    assert_int_equal(rough_steps(run), 0);
    end_run(run);
}

/* Contour dynamics for a vorticity of 1, with each edge's integral taken at its middle. */
static int vortex_patch(const polyflow_sites *sites, double *v, void *user) {
    ++*(int *)user;
    const vec2 *x = (const vec2 *)sites->polygon;
    const size_t n = sites->count;
    for (size_t i = 0; i < n; i++) {
        v[i] = 0;
        for (size_t j = 0; j < n; j++) {
            const vec2 e = edge_of(x, n, j);
            const vec2 ray = sub(midpoint(x[j], x[before(j, n)]), x[i]);
            v[i] -= log(dot(ray, ray)) * dot(e, ((const vec2 *)sites->normal)[i]) / (4 * PI);
        }
    }
    return 0;
}

static int turned_ellipse(double u, double *xy, void *user) {
    const vec2 p = {2 * cos(2 * PI * u), sin(2 * PI * u)};
    *(vec2 *)xy = combine(cos(*(double *)user), p, sin(*(double *)user), turn_left(p));
    return 0;
}

static double kirchhoff_error(size_t n) {
    int calls = 0;
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(vortex_patch, &calls, &flow));
    test_run *run = start_automatic(flow, make_ellipse(2, 1, n), 1e-5);
    advance_to(run, 2);
    polyflow_curve *exact = NULL;
    assert_ok(
        polyflow_curve_create_parametric(turned_ellipse, &(double){2 * 2.0 / 9}, 8192, &exact));
    const double error = shape_error(run->curve, exact);
    assert_int_equal(count_of(run, POLYFLOW_COUNT_FACTORISATIONS), 0);
    assert_at_most(calls, (double)(4 * n)); /* what one dense Jacobian would take */
    polyflow_curve_destroy(exact);
    end_run(run);
    return error;
}

/* All that is left is the error of the law's own sums, which is of second order. */
TEST(a_vortex_patch_turns_at_kirchhoffs_rate_by_explicit_steps) {
    const double coarse = kirchhoff_error(128);
    const double fine = kirchhoff_error(256);
    assert_at_most(fine, 1e-3);
    assert_near(log2(coarse / fine), 2, 0.3);
}

static int shrinks(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    return 0;
}

TEST(false_declarations_do_not_pass_unseen) {
    polyflow_flow *flow = make_pointwise_flow(shrinks, NULL);
    assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_KEEPS_AREA));
    test_run *run = unobserved(start_automatic(flow, make_ellipse(2, 1, 128), 1e-5));
    assert_fails(polyflow_advance(run->stepper, run->curve, 0.5), POLYFLOW_ERROR_VELOCITY,
                 "KEEPS_AREA");
    end_run(run);

    assert_ok(polyflow_flow_create(shrinks, NULL, &flow));
    assert_ok(polyflow_flow_set_stiffness(flow, 2, 1e6));
    run = unobserved(start_automatic(flow, make_ellipse(2, 1, 128), 1e-5));
    advance_to(run, 0.5);
    assert_near(polyflow_curve_area(run->curve), run->first_area - PI, 1e-3);
    end_run(run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_law_agrees_with_the_conservative_scheme),
        cmocka_unit_test(a_law_that_declares_nothing_gets_the_sites_that_it_needs),
        cmocka_unit_test(a_vortex_patch_turns_at_kirchhoffs_rate_by_explicit_steps),
        cmocka_unit_test(false_declarations_do_not_pass_unseen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

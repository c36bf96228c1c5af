/* What holds for each of the paper's schemes. */
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/shapes.h"

#include <stdlib.h>

#define FOR_EACH_SCHEME(scheme)                                                                    \
    for (polyflow_scheme scheme = POLYFLOW_SCHEME_IMPLICIT; (scheme) <= POLYFLOW_SCHEME_RK4;       \
         (scheme)++)

static polyflow_curve *ellipse_after(sample_flow kind, polyflow_scheme scheme, size_t n) {
    polyflow_curve *curve = make_ellipse(1.5, 1, n);
    polyflow_stepper *stepper = make_sample_stepper(kind, scheme);
    assert_ok(polyflow_advance(stepper, curve, 0.05));
    assert_near(polyflow_stepper_time(stepper), 0.05, 0);
    polyflow_stepper_destroy(stepper);
    return curve;
}

/* The conservative scheme shares no geometry with these, so it checks their potentials. */
TEST(every_flow_agrees_with_the_conservative_scheme) {
    polyflow_curve *start = make_ellipse(1.5, 1, 64);
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        polyflow_curve *expected = ellipse_after(kind, POLYFLOW_SCHEME_CONSERVATIVE, 64);
        const double travel = distance_between(start, expected);
        FOR_EACH_SCHEME(scheme) {
            polyflow_curve *curve = ellipse_after(kind, scheme, 64);
            assert_at_most(distance_between(curve, expected), 0.1 * travel);
            polyflow_curve_destroy(curve);
        }
        polyflow_curve_destroy(expected);
    }
    polyflow_curve_destroy(start);
}

static double ellipse_length(sample_flow kind, size_t n) {
    polyflow_curve *curve = make_ellipse(2, 1, n);
    polyflow_stepper *stepper = make_sample_stepper(kind, POLYFLOW_SCHEME_MIDPOINT);
    assert_ok(polyflow_stepper_set_tolerance(stepper, 1e-7));
    assert_ok(polyflow_advance(stepper, curve, 0.25));
    const double length = polyflow_curve_length(curve);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
    return length;
}

TEST(lengths_converge_at_second_order_to_a_spectral_solution) {
    const struct {
        sample_flow kind;
        double length;
    } known[] = {{SAMPLE_MCF, 8.093874926},
                 {SAMPLE_APMCF, 9.274086825},
                 {SAMPLE_SURFACE_DIFFUSION, 9.101828029},
                 {SAMPLE_WILLMORE, 9.790002007}};
    for (size_t k = 0; k < COUNT_OF(known); k++) {
        const double coarse = ellipse_length(known[k].kind, 64) - known[k].length;
        const double fine = ellipse_length(known[k].kind, 128) - known[k].length;
        assert_between(coarse / fine, 3.5, 4.5);
    }
}

TEST(the_implicit_scheme_keeps_a_fixed_length) {
    for (int k = 0; k < 2; k++) {
        polyflow_curve *curve = make_ellipse(k == 0 ? 2 : 1, 1, 40);
        polyflow_stepper *stepper = make_sample_stepper(SAMPLE_HELFRICH, POLYFLOW_SCHEME_IMPLICIT);
        const double length = polyflow_curve_length(curve);
        assert_ok(polyflow_advance(stepper, curve, 1));
        assert_near(polyflow_curve_length(curve), length, 1e-10);
        polyflow_curve_destroy(curve);
        polyflow_stepper_destroy(stepper);
    }
}

static polyflow_curve *step_with_solver(sample_flow kind, polyflow_scheme scheme,
                                        polyflow_solver solver) {
    polyflow_curve *curve = make_ellipse(1.5, 1, 30);
    polyflow_stepper *stepper = make_sample_stepper(kind, scheme);
    assert_ok(polyflow_stepper_set_solver(stepper, solver));
    assert_ok(polyflow_step(stepper, curve, 0.005));
    const uint64_t dense = polyflow_stepper_count(stepper, POLYFLOW_COUNT_DENSE_FACTORISATIONS);
    assert_int_equal(dense > 0, solver == POLYFLOW_SOLVER_DENSE || kind == SAMPLE_UNDECLARED);
    polyflow_stepper_destroy(stepper);
    return curve;
}

TEST(the_fast_solvers_agree_with_the_dense_one) {
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        for (polyflow_scheme s = POLYFLOW_SCHEME_IMPLICIT; s <= POLYFLOW_SCHEME_GAUSS; s++) {
            polyflow_curve *dense = step_with_solver(kind, s, POLYFLOW_SOLVER_DENSE);
            polyflow_curve *fast = step_with_solver(kind, s, POLYFLOW_SOLVER_AUTO);
            assert_at_most(vertex_distance(dense, fast), 1e-11);
            polyflow_curve_destroy(dense);
            polyflow_curve_destroy(fast);
        }
    }
}

TEST(a_dense_solve_that_is_too_large_is_refused) {
    polyflow_curve *curve = make_circle(1, 100000);
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_UNDECLARED, POLYFLOW_SCHEME_IMPLICIT);
    assert_fails(polyflow_step_implicit(stepper, curve, 1e-3), POLYFLOW_ERROR_LIMIT, "GB");
    assert_fails(polyflow_step_midpoint(stepper, curve, 1e-3), POLYFLOW_ERROR_LIMIT, "stencil");
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

/* Runs the paper's uneven curve in another frame, and writes the result in the paper's own. */
static void run_in_frame(polyflow_scheme scheme, double unit, vec2 origin, bool backwards,
                         vec2 *x) {
    vec2 moved[PAPER_N];
    paper_table("initial_raw", x);
    for (size_t i = 0; i < PAPER_N; i++) {
        moved[backwards ? PAPER_N - 1 - i : i] = combine(unit, x[i], 1, origin);
    }
    polyflow_curve *curve = make_polygon(&moved->x, PAPER_N);
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_APMCF, scheme);
    assert_ok(polyflow_stepper_set_omega(stepper, 1 / square(unit)));
    for (int k = 0; k < 5; k++) {
        assert_ok(polyflow_step(stepper, curve, 1e-5 * square(unit)));
    }
    assert_ok(polyflow_curve_get_vertices(curve, &moved->x, PAPER_N));
    for (size_t i = 0; i < PAPER_N; i++) {
        x[i] = scale(1 / unit, sub(moved[backwards ? PAPER_N - 1 - i : i], origin));
    }
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

TEST(orientation_origin_and_unit_do_not_matter) {
    const struct {
        double unit;
        vec2 origin;
        bool backwards;
        double tolerance;
    } frames[] = {{1, {0, 0}, true, 1e-12},
                  {1e-9, {0, 0}, false, 1e-12},
                  {1e9, {0, 0}, true, 1e-12},
                  {3, {491160, 5551830}, false, 2e-9}}; /* doubles lie 1e-9 apart there */
    FOR_EACH_SCHEME(scheme) {
        vec2 expected[PAPER_ROWS];
        run_in_frame(scheme, 1, (vec2){0, 0}, false, expected);
        for (size_t k = 0; k < COUNT_OF(frames); k++) {
            vec2 x[PAPER_ROWS];
            run_in_frame(scheme, frames[k].unit, frames[k].origin, frames[k].backwards, x);
            for (size_t i = 0; i < PAPER_N; i++) {
                assert_at_most(norm(sub(x[i], expected[i])), frames[k].tolerance);
            }
        }
    }
}

TEST(an_uneven_curve_vanishes_on_time) {
    FOR_EACH_SCHEME(scheme) {
        polyflow_curve *curve = paper_table_curve("initial_raw");
        polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, scheme);
        const double lifetime = polyflow_curve_area(curve) / (2 * PI);
        assert_status(polyflow_advance(stepper, curve, 1), POLYFLOW_STOP_VANISHED);
        assert_near(polyflow_stepper_time(stepper), lifetime, 0.01 * lifetime);
        const uint64_t steps = polyflow_stepper_count(stepper, POLYFLOW_COUNT_STEPS);
        assert_at_most((double)steps, 500);
        assert_true(polyflow_stepper_count(stepper, POLYFLOW_COUNT_FALLBACKS) <= steps);
        polyflow_curve_destroy(curve);
        polyflow_stepper_destroy(stepper);
    }
}

TEST(a_distant_end_time_gives_a_circle) {
    for (polyflow_scheme s = POLYFLOW_SCHEME_IMPLICIT; s <= POLYFLOW_SCHEME_GAUSS; s++) {
        polyflow_curve *curve = make_ellipse(2, 1, 24);
        polyflow_stepper *stepper = make_sample_stepper(SAMPLE_APMCF, s);
        const double area = polyflow_curve_area(curve);
        assert_ok(polyflow_stepper_set_step_limit(stepper, 500));
        assert_ok(polyflow_advance(stepper, curve, 1e15));
        assert_near(square(polyflow_curve_length(curve)) / area, 4 * 24 * tan(PI / 24), 1e-3);
        polyflow_curve_destroy(curve);
        polyflow_stepper_destroy(stepper);
    }
}

TEST(a_spike_is_refused_and_nothing_changes) {
    const double spike[] = {0, 0, 3, 0, 1, 0, 1, 1, 0, 1};
    FOR_EACH_SCHEME(scheme) {
        polyflow_curve *curve = make_polygon(spike, 5);
        polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, scheme);
        assert_fails(polyflow_step(stepper, curve, 1e-3), POLYFLOW_ERROR_DEGENERATE,
                     "spike at (3, 0)");
        assert_fails(polyflow_advance(stepper, curve, 1), POLYFLOW_ERROR_DEGENERATE,
                     "use the conservative scheme");
        double xy[10];
        assert_ok(polyflow_curve_get_vertices(curve, xy, 5));
        assert_memory_equal(xy, spike, sizeof spike);
        assert_near(polyflow_stepper_time(stepper), 0, 0);
        polyflow_curve_destroy(curve);
        polyflow_stepper_destroy(stepper);
    }
}

TEST(a_coast_that_folds_is_refused_and_runs_once_resampled) {
    polyflow_curve *coast = NULL;
    assert_ok(polyflow_curve_read(SOURCE_DIR "/examples/data/iceland_50m.txt", &coast));
    polyflow_curve *curve = copy_of(coast);
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_APMCF, POLYFLOW_SCHEME_BISECTOR);
    assert_fails(polyflow_advance(stepper, curve, 1), POLYFLOW_ERROR_DEGENERATE, "resample");
    assert_ok(polyflow_curve_resample(coast, 128));
    const double area = polyflow_curve_area(coast);
    assert_ok(polyflow_advance(stepper, coast, 2 * area));
    assert_near(square(polyflow_curve_length(coast)) / (4 * PI * area), 1, 0.01);
    polyflow_curve_destroy(curve);
    polyflow_curve_destroy(coast);
    polyflow_stepper_destroy(stepper);
}

static int fail_at_call(const polyflow_sites *sites, double *velocity, void *user) {
    int *calls_left = user;
    for (size_t i = 0; i < sites->count; i++) {
        velocity[i] = -sites->curvature[i];
    }
    return --*calls_left == 0 ? -1 : 0;
}

/* Fails each allocation, or each callback, in turn, until a step succeeds. */
static void check_failures(polyflow_scheme scheme, polyflow_status expected) {
    int calls_left = 0;
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(fail_at_call, &calls_left, &flow));
    assert_ok(polyflow_flow_set_stencil(flow, 0));
    polyflow_curve *start = make_ellipse(1.2, 1, 12);
    polyflow_curve *curve = copy_of(start);
    polyflow_status status = expected;
    for (int turn = 1; status != POLYFLOW_OK; turn++) {
        assert_status(status, expected);
        assert_near(vertex_distance(curve, start), 0, 0);
        polyflow_stepper *stepper = NULL;
        assert_ok(polyflow_stepper_create(flow, &stepper));
        assert_ok(polyflow_stepper_set_scheme(stepper, scheme));
        calls_left = expected == POLYFLOW_ERROR_CALLBACK ? turn : 0;
        watch_allocations(expected == POLYFLOW_ERROR_MEMORY ? (size_t)turn : 0);
        status = polyflow_advance_once(stepper, curve, 1);
        watch_allocations(0);
        assert_int_equal(polyflow_stepper_time(stepper) > 0, status == POLYFLOW_OK);
        assert_true(turn > 1 || status == expected);
        polyflow_stepper_destroy(stepper);
    }
    polyflow_curve_destroy(start);
    polyflow_curve_destroy(curve);
    polyflow_flow_destroy(flow);
}

TEST(a_failed_call_changes_nothing) {
    FOR_EACH_SCHEME(scheme) {
        check_failures(scheme, POLYFLOW_ERROR_MEMORY);
        check_failures(scheme, POLYFLOW_ERROR_CALLBACK);
    }
}

TEST(a_settled_step_allocates_nothing) {
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        FOR_EACH_SCHEME(scheme) {
            polyflow_curve *curve = make_ellipse(1.5, 1, 20);
            polyflow_stepper *stepper = make_sample_stepper(kind, scheme);
            assert_ok(polyflow_step(stepper, curve, 1e-4));
            watch_allocations(0);
            assert_ok(polyflow_step(stepper, curve, 1e-4));
            assert_ok(polyflow_advance_once(stepper, curve, 1));
            assert_int_equal(allocations_seen(), 0);
            polyflow_curve_destroy(curve);
            polyflow_stepper_destroy(stepper);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_flow_agrees_with_the_conservative_scheme),
        cmocka_unit_test(lengths_converge_at_second_order_to_a_spectral_solution),
        cmocka_unit_test(the_implicit_scheme_keeps_a_fixed_length),
        cmocka_unit_test(the_fast_solvers_agree_with_the_dense_one),
        cmocka_unit_test(a_dense_solve_that_is_too_large_is_refused),
        cmocka_unit_test(orientation_origin_and_unit_do_not_matter),
        cmocka_unit_test(an_uneven_curve_vanishes_on_time),
        cmocka_unit_test(a_distant_end_time_gives_a_circle),
        cmocka_unit_test(a_spike_is_refused_and_nothing_changes),
        cmocka_unit_test(a_coast_that_folds_is_refused_and_runs_once_resampled),
        cmocka_unit_test(a_failed_call_changes_nothing),
        cmocka_unit_test(a_settled_step_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* A failed call names its cause, and leaves the curve and the stepper as they were. */
#include "core/scalar.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <limits.h>
#include <string.h>

typedef struct {
    int calls, failing_call; /* 0: none fails */
    int outcome;             /* 0: gives NaN */
    bool for_ever;
} fault;

static int faulty_mcf(const polyflow_sites *sites, double *v, void *user) {
    fault *f = user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->curvature[i];
    }
    f->calls++;
    if (f->failing_call == 0 || f->calls < f->failing_call ||
        (f->calls > f->failing_call && !f->for_ever)) {
        return 0;
    }
    v[sites->count / 2] = NAN;
    return f->outcome;
}

static test_run *start_faulty(fault *f, size_t n) {
    return start_run(make_pointwise_flow(faulty_mcf, f), make_ellipse(2, 1, n));
}

static void assert_same_run(const test_run *a, const test_run *b) {
    assert_same_vertices(a->curve, b->curve);
    assert_near(polyflow_stepper_time(a->stepper), polyflow_stepper_time(b->stepper), 0);
    assert_near(polyflow_stepper_next_step(a->stepper), polyflow_stepper_next_step(b->stepper), 0);
    for (polyflow_counter counter = 0; counter <= POLYFLOW_COUNT_REMESHES; counter++) {
        assert_int_equal(count_of(a, counter), count_of(b, counter));
    }
}

TEST(each_bad_argument_has_its_own_status) {
    test_run *run = start_faulty(&(fault){0}, 32);
    test_run *twin = start_faulty(&(fault){0}, 32);
    polyflow_stepper *stepper = run->stepper;
    polyflow_curve *curve = run->curve;
    take_steps(run, 2, 0.01);
    assert_fails(polyflow_step_conservative(NULL, curve, 1), POLYFLOW_ERROR_NULL, "stepper");
    assert_fails(polyflow_step_conservative(stepper, NULL, 1), POLYFLOW_ERROR_NULL, "curve");
    assert_fails(polyflow_step_conservative(stepper, curve, NAN), POLYFLOW_ERROR_NOT_FINITE, "dt");
    assert_fails(polyflow_step_conservative(stepper, curve, 0), POLYFLOW_ERROR_TIME_STEP,
                 "dt is 0");
    assert_fails(polyflow_step_conservative(stepper, curve, -1), POLYFLOW_ERROR_TIME_STEP,
                 "positive");
    assert_fails(polyflow_step_conservative(stepper, curve, 50), POLYFLOW_ERROR_CONVERGENCE,
                 "smaller");
    assert_fails(polyflow_advance(stepper, NULL, 1), POLYFLOW_ERROR_NULL, "curve");
    assert_fails(polyflow_advance(stepper, curve, INFINITY), POLYFLOW_ERROR_NOT_FINITE, "t_end");
    assert_fails(polyflow_advance_once(stepper, curve, 0.01), POLYFLOW_ERROR_TIME_STEP, "already");
    assert_fails(polyflow_stepper_set_tolerance(stepper, 0), POLYFLOW_ERROR_RANGE, "tolerance");
    assert_fails(polyflow_stepper_set_max_step(stepper, -1), POLYFLOW_ERROR_TIME_STEP, "largest");
    assert_fails(polyflow_stepper_set_step_limit(stepper, 0), POLYFLOW_ERROR_RANGE, "at least 1");
    assert_fails(polyflow_stepper_set_mesh(stepper, (polyflow_mesh)4), POLYFLOW_ERROR_RANGE,
                 "mesh");
    assert_fails(polyflow_stepper_set_solver(stepper, POLYFLOW_SOLVER_KRYLOV),
                 POLYFLOW_ERROR_UNSUPPORTED, "stiffness");
    assert_fails(polyflow_stepper_create(NULL, &stepper), POLYFLOW_ERROR_NULL, "flow");
    take_steps(run, 2, 0.01);
    take_steps(twin, 4, 0.01);
    assert_same_run(run, twin);
    end_run(run);
    end_run(twin);
}

TEST(every_status_has_its_own_words) {
    for (int a = POLYFLOW_ERROR_FORMAT - 1; a <= POLYFLOW_STOP_STEP_LIMIT; a++) {
        for (int b = a + 1; b <= POLYFLOW_STOP_STEP_LIMIT; b++) {
            assert_string_not_equal(polyflow_status_string((polyflow_status)a),
                                    polyflow_status_string((polyflow_status)b));
        }
    }
}

/* Fails at each call in turn. Going on must then give the very bits of an unbroken run. */
static void fail_every_call(size_t n, int outcome, polyflow_status expected) {
    fault none = {0};
    test_run *unbroken = start_faulty(&none, n);
    take_steps(unbroken, 1, 0.01);
    advance_to(unbroken, 0.06);
    for (int call = 1; call <= none.calls; call++) {
        fault f = {.failing_call = call, .outcome = outcome};
        test_run *run = start_faulty(&f, n);
        polyflow_status status = polyflow_step_conservative(run->stepper, run->curve, 0.01);
        if (status == POLYFLOW_OK) {
            status = polyflow_advance(run->stepper, run->curve, 0.06);
        }
        assert_fails(status, expected, "callback");
        if (count_of(run, POLYFLOW_COUNT_STEPS) == 0) {
            take_steps(run, 1, 0.01);
        }
        advance_to(run, 0.06);
        assert_same_run(run, unbroken);
        end_run(run);
    }
    end_run(unbroken);
}

TEST(a_callback_fails_at_every_call_in_turn) {
    fail_every_call(12, -1, POLYFLOW_ERROR_CALLBACK); /* the plain solver */
    fail_every_call(24, -1, POLYFLOW_ERROR_CALLBACK); /* the vector kernel */
    fail_every_call(24, 0, POLYFLOW_ERROR_VELOCITY);
}

TEST(no_failure_is_lost_at_equilibrium) {
    int calls = INT_MAX;
    for (int call = 0; call <= calls; call++) {
        fault f = {.failing_call = call, .outcome = -1};
        polyflow_flow *flow = make_pointwise_flow(faulty_mcf, &f);
        assert_ok(polyflow_flow_set_inputs(flow, POLYFLOW_READS_CURVATURE));
        assert_ok(polyflow_flow_set_constraints(flow, POLYFLOW_FIX_AREA));
        assert_ok(polyflow_flow_set_properties(flow, POLYFLOW_SHORTENS));
        test_run *run = start_run(flow, make_circle(1, 24));
        assert_status(polyflow_advance(run->stepper, run->curve, 1e100),
                      call == 0 ? POLYFLOW_OK : POLYFLOW_ERROR_CALLBACK);
        calls = call == 0 ? f.calls : calls;
        end_run(run);
    }
}

TEST(a_request_for_a_smaller_step_is_granted_in_a_run_only) {
    fault f = {.failing_call = 1, .outcome = 1};
    test_run *run = start_faulty(&f, 32);
    assert_fails(polyflow_step_conservative(run->stepper, run->curve, 0.1),
                 POLYFLOW_ERROR_CONVERGENCE, "asked for a smaller step");
    advance_to(run, 0.1);
    const uint64_t rejections = count_of(run, POLYFLOW_COUNT_REJECTIONS);
    f.failing_call = f.calls + 1;
    advance_to(run, 0.2);
    assert_int_equal(count_of(run, POLYFLOW_COUNT_REJECTIONS), rejections + 1);
    f = (fault){.failing_call = 1, .outcome = 1, .for_ever = true};
    assert_fails(polyflow_advance(run->stepper, run->curve, 0.3), POLYFLOW_ERROR_CONVERGENCE,
                 "stuck");
    assert_near(polyflow_stepper_time(run->stepper), 0.2, 0);
    end_run(run);
}

static int undefined_after_a_time(const polyflow_sites *sites, double *v, void *user) {
    return sites->time > 0.1 ? 1 : faulty_mcf(sites, v, user);
}

/* A circle's radius obeys R' = R^2, and is infinite at t = 1. */
static int blows_up(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = square(sites->position[2 * i]) + square(sites->position[2 * i + 1]);
    }
    return 0;
}

TEST(no_run_loops_for_ever) {
    fault none = {0};
    test_run *run =
        start_run(make_pointwise_flow(undefined_after_a_time, &none), make_circle(1, 24));
    assert_fails(polyflow_advance(run->stepper, run->curve, 0.3), POLYFLOW_ERROR_CONVERGENCE,
                 "stuck");
    assert_near(polyflow_stepper_time(run->stepper), 0.1, 0.02);
    end_run(run);

    run = start_run(make_pointwise_flow(blows_up, NULL), make_circle(1, 24));
    assert_ok(polyflow_stepper_set_tolerance(run->stepper, 1e-3));
    assert_status(polyflow_advance(run->stepper, run->curve, 2), POLYFLOW_ERROR_CONVERGENCE);
    assert_between(polyflow_stepper_time(run->stepper), 0, 1.05);
    end_run(run);
}

TEST(a_dense_solve_past_the_limit_is_refused_at_once) {
    test_run *run = start_run(make_sample_flow(SAMPLE_UNDECLARED), make_circle(1, 50000));
    assert_fails(polyflow_advance(run->stepper, run->curve, 1), POLYFLOW_ERROR_LIMIT, "320.0 GB");
    assert_non_null(strstr(polyflow_last_error(), "polyflow_flow_set_stencil"));
    assert_ok(polyflow_curve_resample(run->curve, 16));
    advance_to(run, 0.01);
    end_run(run);
}

static double smooth(double angle, void *user) {
    (void)user;
    return 2 + cos(angle);
}

static int no_force(const polyflow_sites *sites, double *f, void *user) {
    (void)user;
    memset(f, 0, sites->count * sizeof *f);
    return 0;
}

/* Each call that runs out of memory is made again, and must then succeed. */
#define assert_recovers(call)                                                                      \
    do {                                                                                           \
        if ((call) != POLYFLOW_OK) {                                                               \
            assert_non_null(strstr(polyflow_last_error(), "out of memory"));                       \
            failures++;                                                                            \
            assert_ok(call);                                                                       \
        }                                                                                          \
    } while (0)

static int life_of_a_stepper(int variant, polyflow_curve *small, polyflow_curve *large) {
    int failures = 0;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    assert_recovers(variant == 0 ? polyflow_flow_create_forced(1, no_force, NULL, &flow)
                                 : polyflow_flow_create_surface_diffusion(&flow));
    if (variant == 1) {
        assert_recovers(polyflow_flow_set_mobility(flow, smooth, NULL));
    }
    assert_recovers(polyflow_stepper_create(flow, &stepper));
    assert_recovers(polyflow_step_conservative(stepper, small, 1e-3));
    assert_recovers(polyflow_advance(stepper, large, 2e-3));
    assert_ok(polyflow_stepper_set_solver(stepper, POLYFLOW_SOLVER_DENSE));
    assert_recovers(polyflow_step_conservative(stepper, large, 1e-3));
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    return failures;
}

TEST(every_allocation_fails_in_turn) {
    for (int variant = 0; variant < 2; variant++) {
        polyflow_curve *unbroken = NULL;
        size_t allocations = 0;
        for (size_t failing = 0; failing <= allocations; failing++) {
            polyflow_curve *small = make_ellipse(2, 1, 12);
            polyflow_curve *large = make_ellipse(2, 1, 24);
            watch_allocations(failing);
            assert_int_equal(life_of_a_stepper(variant, small, large), failing > 0);
            allocations = failing == 0 ? allocations_seen() : allocations;
            watch_allocations(0);
            unbroken = failing == 0 ? copy_of(large) : unbroken;
            assert_same_vertices(large, unbroken);
            polyflow_curve_destroy(small);
            polyflow_curve_destroy(large);
        }
        polyflow_curve_destroy(unbroken);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_bad_argument_has_its_own_status),
        cmocka_unit_test(every_status_has_its_own_words),
        cmocka_unit_test(a_callback_fails_at_every_call_in_turn),
        cmocka_unit_test(no_failure_is_lost_at_equilibrium),
        cmocka_unit_test(a_request_for_a_smaller_step_is_granted_in_a_run_only),
        cmocka_unit_test(no_run_loops_for_ever),
        cmocka_unit_test(a_dense_solve_past_the_limit_is_refused_at_once),
        cmocka_unit_test(every_allocation_fails_in_turn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

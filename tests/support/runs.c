#include "support/runs.h"

#include "geometry/vec2.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

static int watch(const polyflow_stepper *stepper, const polyflow_curve *curve, void *user) {
    (void)stepper;
    test_run *run = user;
    const double before_step = run->energy;
    assert_ok(polyflow_flow_energy(run->flow, curve, &run->energy));
    run->energy_rise = fmax(run->energy_rise, run->energy / before_step - 1);
    run->area_drift = fmax(run->area_drift, fabs(polyflow_curve_area(curve) / run->first_area - 1));
    run->length_drift =
        fmax(run->length_drift, fabs(polyflow_curve_length(curve) / run->first_length - 1));
    return 0;
}

test_run *start_run(polyflow_flow *flow, polyflow_curve *curve) {
    test_run *run = malloc(sizeof *run);
    *run = (test_run){.flow = flow,
                      .curve = curve,
                      .first_area = polyflow_curve_area(curve),
                      .first_length = polyflow_curve_length(curve)};
    assert_ok(polyflow_flow_energy(flow, curve, &run->energy));
    assert_ok(polyflow_stepper_create(flow, &run->stepper));
    assert_ok(polyflow_stepper_set_observer(run->stepper, watch, run));
    return run;
}

void end_run(test_run *run) {
    polyflow_stepper_destroy(run->stepper);
    polyflow_curve_destroy(run->curve);
    polyflow_flow_destroy(run->flow);
    free(run);
}

polyflow_flow *make_flow(polyflow_status (*create)(polyflow_flow **)) {
    polyflow_flow *flow = NULL;
    assert_ok(create(&flow));
    return flow;
}

polyflow_flow *make_pointwise_flow(polyflow_velocity_fn velocity, void *user) {
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(velocity, user, &flow));
    assert_ok(polyflow_flow_set_stencil(flow, 0));
    return flow;
}

void take_steps(test_run *run, int steps, double dt) {
    for (int k = 0; k < steps; k++) {
        assert_ok(polyflow_step_conservative(run->stepper, run->curve, dt));
        watch(run->stepper, run->curve, run);
    }
}

void advance_to(test_run *run, double t_end) {
    assert_ok(polyflow_advance(run->stepper, run->curve, t_end));
    assert_near(polyflow_stepper_time(run->stepper), t_end, 0);
}

uint64_t count_of(const test_run *run, polyflow_counter counter) {
    return polyflow_stepper_count(run->stepper, counter);
}

static vec2 *centred_vertices(const polyflow_curve *curve) {
    vec2 *x = (vec2 *)vertices_of(curve);
    double centroid[2];
    assert_ok(polyflow_curve_centroid(curve, centroid));
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        x[i] = sub(x[i], (vec2){centroid[0], centroid[1]});
    }
    return x;
}

double out_of_round(const polyflow_curve *curve) {
    vec2 *x = centred_vertices(curve);
    double nearest = INFINITY;
    double farthest = 0;
    for (size_t i = 0; i < polyflow_curve_size(curve); i++) {
        nearest = fmin(nearest, norm(x[i]));
        farthest = fmax(farthest, norm(x[i]));
    }
    free(x);
    return farthest / nearest - 1;
}

double mode_amplitude(const polyflow_curve *curve, int m) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *x = centred_vertices(curve);
    double mean = 0;
    for (size_t i = 0; i < n; i++) {
        mean += norm(x[i]) / (double)n;
    }
    vec2 sum = {0, 0};
    for (size_t i = 0; i < n; i++) {
        const double phase = m * atan2(x[i].y, x[i].x);
        sum = add(sum, scale(norm(x[i]) - mean, (vec2){cos(phase), sin(phase)}));
    }
    free(x);
    return 2 * norm(sum) / (double)n;
}

double measured_decay_rate(polyflow_flow *flow, double radius, int m, double expected_rate) {
    test_run *run = start_run(flow, make_perturbed_circle(radius, m, 1e-4 * radius, 512));
    const double first = mode_amplitude(run->curve, m);
    take_steps(run, 20, 0.025 / expected_rate);
    const double rate =
        log(first / mode_amplitude(run->curve, m)) / polyflow_stepper_time(run->stepper);
    end_run(run);
    return rate;
}

void assert_same_vertices(const polyflow_curve *a, const polyflow_curve *b) {
    assert_int_equal(polyflow_curve_size(a), polyflow_curve_size(b));
    double *of_a = vertices_of(a);
    double *of_b = vertices_of(b);
    assert_memory_equal(of_a, of_b, 2 * polyflow_curve_size(a) * sizeof(double));
    free(of_a);
    free(of_b);
}

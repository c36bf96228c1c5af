#include "transport/vortex.h"

#include "core/scalar.h"
#include "geometry/vec2.h"
#include "support/harness.h"
#include "support/report.h"

#include <stdlib.h>

enum {
    EFFORTS = 20,
    MOST_VERTICES = 8192
};

static const double HALFWAY = 4;
static const double RUNG = 1.12; /* between two counts, or two numbers of steps */

static int vortex(double time, const double *xy, size_t count, double *uv, void *user) {
    (void)user;
    const double strength = 2 * cos(PI * time / (2 * HALFWAY));
    for (size_t i = 0; i < 2 * count; i += 2) {
        const vec2 x = {cos(PI * xy[i]), sin(PI * xy[i])};
        const vec2 y = {cos(PI * xy[i + 1]), sin(PI * xy[i + 1])};
        uv[i] = -strength * x.y * x.y * y.y * y.x;
        uv[i + 1] = strength * y.y * y.y * x.y * x.x;
    }
    return 0;
}

static vec2 *make_circle(size_t n, size_t arrays) {
    vec2 *x = allocate(arrays * n, sizeof *x);
    for (size_t i = 0; i < n; i++) {
        const double angle = 2 * PI * (double)i / (double)n;
        x[i] = (vec2){0.5 + 0.15 * cos(angle), 0.75 + 0.15 * sin(angle)};
    }
    return x;
}

/* Moves n points of the circle with an effort from 0 on, and tells the time that this took. */
typedef polyflow_curve *(*mover)(size_t n, int effort, double *seconds);

static void take_rk4_step(vec2 *x, size_t n, double time, double dt) {
    static const double NODE[] = {0, 0.5, 0.5, 1, 0};
    static const double WEIGHT[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    vec2 *start = memcpy(x + n, x, n * sizeof *x);
    vec2 *stage = memcpy(x + 2 * n, x, n * sizeof *x);
    vec2 *u = x + 3 * n;
    for (size_t k = 0; k < 4; k++) {
        vortex(time + NODE[k] * dt, &stage->x, n, &u->x, NULL);
        for (size_t i = 0; i < n; i++) {
            x[i] = combine(1, x[i], WEIGHT[k] * dt, u[i]);
            stage[i] = combine(1, start[i], NODE[k + 1] * dt, u[i]);
        }
    }
}

static polyflow_curve *by_markers(size_t n, int effort, double *seconds) {
    const int steps = (int)lround(20 * pow(RUNG, effort));
    vec2 *x = make_circle(n, 4);
    const double began = cpu_seconds();
    for (int step = 0; step < steps; step++) {
        take_rk4_step(x, n, HALFWAY * step / steps, HALFWAY / steps);
    }
    *seconds = cpu_seconds() - began;
    polyflow_curve *curve = NULL;
    check(polyflow_curve_create_with(&x->x, n, POLYFLOW_ALLOW_CROSSING, &curve));
    free(x);
    return curve;
}

static polyflow_curve *by_library(size_t n, int effort, double *seconds) {
    vec2 *x = make_circle(n, 1);
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    const double began = cpu_seconds();
    check(polyflow_curve_create(&x->x, n, &curve));
    check(polyflow_flow_create_transport(vortex, NULL, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_mesh(stepper, POLYFLOW_MESH_ADAPTIVE));
    check(polyflow_stepper_set_tolerance(stepper, 2e-3 * pow(0.7, effort)));
    check(polyflow_advance(stepper, curve, HALFWAY));
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    *seconds = cpu_seconds() - began;
    free(x);
    return curve;
}

static bool is_within(mover move, size_t n, int effort, const polyflow_curve *exact, double level) {
    double seconds = 0;
    double distance = 0;
    polyflow_curve *curve = move(n, effort, &seconds);
    check(polyflow_curve_distance(curve, exact, &distance));
    polyflow_curve_destroy(curve);
    return distance <= level * polyflow_curve_length(exact) / (2 * PI);
}

/* More effort never needs more points, so the search goes down one staircase. */
static double least_time(mover move, const polyflow_curve *exact, double level, size_t repeats) {
    double least = INFINITY;
    double n = fmin(MOST_VERTICES, 16 / sqrt(level));
    for (int effort = 0, idle = 0; effort < EFFORTS && idle < 3; effort++) {
        size_t fewest = 0;
        while (is_within(move, (size_t)n, effort, exact, level)) {
            fewest = (size_t)n;
            n /= RUNG;
        }
        for (size_t repeat = 0; fewest > 0 && repeat < repeats; repeat++) {
            double seconds = 0;
            polyflow_curve_destroy(move(fewest, effort, &seconds));
            least = smaller(seconds, least);
        }
        idle = fewest == 0 && isfinite(least) ? idle + 1 : 0;
    }
    return least;
}

void compare_in_vortex(const options *asked) {
    double seconds = 0;
    polyflow_curve *exact = by_markers(32768, 25, &seconds);
    FILE *report = open_report(asked->folder, "vortex");
    say(report, "| Shape error | Our time | RK4 markers |");
    end_headings(report, 3);
    for (int digits = 3; digits <= 5; digits++) {
        const double ours = least_time(by_library, exact, pow(10, -digits), asked->repeats);
        const double theirs = least_time(by_markers, exact, pow(10, -digits), asked->repeats);
        say(report, "| 1e-%d | %s | %s |\n", digits, duration(ours).text,
            ratio_of(theirs, ours).text);
    }
    close_output(report);
    polyflow_curve_destroy(exact);
}

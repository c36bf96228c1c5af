/* Runs any built-in flow on a file or a named shape. See evolve --help. */
#include "common/shapes.h"
#include "evolve/advice.h"
#include "evolve/results.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>

static volatile sig_atomic_t interrupted;

static void interrupt(int number) {
    interrupted = 1;
    signal(number, SIG_DFL); /* the second one does not wait for the step to end */
}

static polyflow_curve *make_shape(shape_name shape, size_t n) {
    polyflow_curve *curve = NULL;
    switch (shape) {
    case SHAPE_ELLIPSE:
        check(polyflow_curve_create_ellipse(2, 1, n, &curve));
        break;
    case SHAPE_CIRCLE:
        check(polyflow_curve_create_circle(1, n, &curve));
        break;
    case SHAPE_FLOWER:
        return shape_flower(n);
    case SHAPE_SPIRAL:
        return shape_spiral(n);
    case SHAPE_DUMBBELL:
        return shape_dumbbell(n);
    case SHAPE_PAPER:
        check(polyflow_curve_create_paper(n, &curve));
        check(polyflow_curve_resample(curve, n));
        break;
    }
    return curve;
}

static polyflow_curve *make_curve(const options *o) {
    if (o->file == NULL) {
        return make_shape((shape_name)o->shape, o->vertices > 0 ? (size_t)o->vertices : 256);
    }
    polyflow_curve *curve = NULL;
    polyflow_status status =
        polyflow_curve_read_with(o->file, o->allow_crossing ? POLYFLOW_ALLOW_CROSSING : 0, &curve);
    if (status == POLYFLOW_ERROR_CROSSING && o->restarts) { /* the flow made that crossing */
        status = polyflow_curve_read_with(o->file, POLYFLOW_ALLOW_CROSSING, &curve);
    }
    if (status == POLYFLOW_ERROR_CROSSING) {
        fail("%s (here: --allow-crossing)", polyflow_last_error());
    }
    check(status);
    if (o->vertices > 0) {
        check(polyflow_curve_resample(curve, (size_t)o->vertices));
    }
    return curve;
}

static int constant_force(const polyflow_sites *sites, double *force, void *user) {
    for (size_t i = 0; i < sites->count; i++) {
        force[i] = *(const double *)user;
    }
    return 0;
}

static polyflow_status create_flow(options *o, polyflow_flow **flow) {
    switch ((flow_name)o->flow) {
    case FLOW_APMCF:
        return polyflow_flow_create_apmcf(flow);
    case FLOW_MCF:
        return polyflow_flow_create_mcf(flow);
    case FLOW_SURFACE_DIFFUSION:
        return polyflow_flow_create_surface_diffusion(flow);
    case FLOW_WILLMORE:
        return polyflow_flow_create_willmore(flow);
    case FLOW_HELFRICH:
        return polyflow_flow_create_helfrich(0, flow);
    case FLOW_FORCED:
        return polyflow_flow_create_forced(1, constant_force, &o->force, flow);
    case FLOW_HELE_SHAW:
        break;
    }
    check(polyflow_flow_create_hele_shaw(o->sigma, flow));
    return polyflow_hele_shaw_set_sources(*flow, o->sources.xy, o->sources.rates, o->sources.count);
}

static polyflow_stepper *make_stepper(const options *o, const polyflow_flow *flow) {
    polyflow_stepper *stepper = NULL;
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_scheme(stepper, (polyflow_scheme)o->scheme));
    check(polyflow_stepper_set_mesh(stepper, (polyflow_mesh)o->mesh));
    check(polyflow_stepper_set_solver(stepper, (polyflow_solver)o->solver));
    check(polyflow_stepper_set_stop_at_contact(stepper, o->stop_at_contact));
    check(polyflow_stepper_set_time(stepper, o->start_time));
    check(polyflow_stepper_set_next_step(stepper, o->first_step));
    check(polyflow_stepper_set_max_step(stepper, o->max_step));
    check(polyflow_stepper_set_max_edge(stepper, o->max_edge));
    if (o->max_vertices > 0) {
        check(polyflow_stepper_set_vertex_limit(stepper, (size_t)o->max_vertices));
    }
    if (!isnan(o->tolerance)) {
        check(polyflow_stepper_set_tolerance(stepper, o->tolerance));
    }
    return stepper;
}

static bool bends(const options *o) {
    return o->flow == FLOW_WILLMORE || o->flow == FLOW_HELFRICH;
}

/* A few decay times of the slowest mode of a circle: of the same area, or else as long. */
static double time_to_relax(const options *o, const polyflow_curve *curve) {
    const double pi = acos(-1);
    const double radius = bends(o) || o->allow_crossing ? polyflow_curve_length(curve) / (2 * pi)
                                                        : sqrt(polyflow_curve_area(curve) / pi);
    if (o->flow == FLOW_HELE_SHAW) {
        return 2 * pow(radius, 3) / o->sigma;
    }
    return bends(o) || o->flow == FLOW_SURFACE_DIFFUSION ? pow(radius, 4) : 3 * radius * radius;
}

static int observe(const polyflow_stepper *stepper, const polyflow_curve *curve, void *user) {
    if (results_add(user, polyflow_stepper_time(stepper), curve) != POLYFLOW_OK) {
        fprintf(stderr, "error: %s\n", polyflow_last_error());
        return 1;
    }
    return interrupted;
}

static const char *describe(polyflow_status status) {
    if (status == POLYFLOW_STOP_OBSERVER) {
        return "interrupted";
    }
    return status == POLYFLOW_OK ? "reached the end" : polyflow_status_string(status);
}

int main(int argc, char **argv) {
    options o = parse_options(argc, argv);
    polyflow_curve *curve = make_curve(&o);
    polyflow_flow *flow = NULL;
    check(create_flow(&o, &flow));
    if (o.anisotropy != 0) {
        check(polyflow_flow_set_kfold_energy(flow, o.folds, o.anisotropy, o.anisotropy_angle));
    }
    choose_mesh(&o, curve);
    polyflow_stepper *stepper = make_stepper(&o, flow);
    const double t_end = isnan(o.end_time) ? o.start_time + time_to_relax(&o, curve) : o.end_time;

    results r;
    results_open(&r, &o, bends(&o) || o.anisotropy != 0 ? flow : NULL, t_end);
    /* A run that cannot start leaves the files of an earlier one alone. */
    polyflow_curve *initial = NULL;
    check(polyflow_curve_copy(curve, &initial));
    polyflow_status status = check(polyflow_advance_once(stepper, curve, t_end));
    check(results_add(&r, o.start_time, initial));
    if (polyflow_stepper_time(stepper) > o.start_time) {
        check(results_add(&r, polyflow_stepper_time(stepper), curve));
    }
    if (status == POLYFLOW_OK) {
        signal(SIGINT, interrupt);
        check(polyflow_stepper_set_observer(stepper, observe, &r));
        status = polyflow_advance(stepper, curve, t_end);
    }
    if (status < 0) {
        fprintf(stderr, "error: %s\n", polyflow_last_error());
    }
    results_close(&r, stepper, describe(status));
    advise_on_stop(&o, initial, status, polyflow_stepper_time(stepper) - o.start_time);

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(initial);
    polyflow_curve_destroy(curve);
    return status < 0 || status == POLYFLOW_STOP_OBSERVER || status == POLYFLOW_STOP_STEP_LIMIT ||
           status == POLYFLOW_STOP_VERTEX_LIMIT;
}

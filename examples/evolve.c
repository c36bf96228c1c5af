/* Runs any built-in flow on a curve, a region, an image or a named shape. See evolve --help. */
#include "evolve/advice.h"
#include "evolve/input.h"
#include "evolve/results.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>

static volatile sig_atomic_t interrupted;

static void interrupt(int number) {
    interrupted = 1;
    signal(number, SIG_DFL); /* the second one does not wait for the step to end */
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
    case FLOW_BUBBLE:
        return polyflow_flow_create_hele_shaw_bubble(o->sigma, o->rate, flow);
    case FLOW_MULLINS_SEKERKA:
        return polyflow_flow_create_mullins_sekerka(o->sigma, flow);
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
    check(polyflow_stepper_set_area_rule(stepper, (polyflow_area_rule)o->area_rule));
    check(polyflow_stepper_set_mesh(stepper, (polyflow_mesh)o->mesh));
    check(polyflow_stepper_set_solver(stepper, (polyflow_solver)o->solver));
    check(polyflow_stepper_set_stop_at_contact(stepper, o->stop_at_contact));
    check(polyflow_stepper_set_time(stepper, o->start_time));
    check(polyflow_stepper_set_next_step(stepper, o->first_step));
    check(polyflow_stepper_set_max_step(stepper, o->max_step));
    check(polyflow_stepper_set_max_edge(stepper, o->max_edge));
    check(polyflow_stepper_set_threads(stepper, o->threads > 0 ? o->threads : 1));
    if (o->max_vertices > 0) {
        check(polyflow_stepper_set_vertex_limit(stepper, (size_t)o->max_vertices));
    }
    if (!isnan(o->tolerance)) {
        check(polyflow_stepper_set_tolerance(stepper, o->tolerance));
    }
    return stepper;
}

/* A few decay times of the slowest mode of a circle: of the same area, or else as long. */
static double time_to_relax(const options *o, body_view b) {
    const double pi = acos(-1);
    const double radius =
        bends(o) || o->allow_crossing ? body_length(b) / (2 * pi) : sqrt(body_area(b) / pi);
    if (is_harmonic(o)) {
        return 2 * pow(radius, 3) / o->sigma;
    }
    return bends(o) || o->flow == FLOW_SURFACE_DIFFUSION ? pow(radius, 4) : 3 * radius * radius;
}

static int observe(double time, body_view b, void *user) {
    if (results_add(user, time, b) != POLYFLOW_OK) {
        fprintf(stderr, "error: %s\n", polyflow_last_error());
        return 1;
    }
    return interrupted;
}

static int hear(const polyflow_event *event, const polyflow_region *region, void *user) {
    (void)region;
    results_add_event(user, event);
    return 0;
}

static const char *describe(polyflow_status status, body_view b) {
    if (body_ring_count(b) == 0) {
        return "every ring has vanished";
    }
    if (status == POLYFLOW_STOP_OBSERVER) {
        return "interrupted";
    }
    return status == POLYFLOW_OK ? "reached the end" : polyflow_status_string(status);
}

int main(int argc, char **argv) {
    options o = parse_options(argc, argv);
    const body moving = make_body(&o);
    const body_view now = view_of(moving);
    fit_options(&o, moving.region != NULL);
    polyflow_flow *flow = NULL;
    check(create_flow(&o, &flow));
    if (o.anisotropy != 0) {
        check(polyflow_flow_set_kfold_energy(flow, o.folds, o.anisotropy, o.anisotropy_angle));
    }
    if (moving.curve != NULL) {
        choose_mesh(&o, moving.curve);
    } else {
        choose_region_tolerance(&o);
    }
    polyflow_stepper *stepper = make_stepper(&o, flow);
    const double t_end = isnan(o.end_time) ? o.start_time + time_to_relax(&o, now) : o.end_time;

    results r;
    results_open(&r, &o, bends(&o) || o.anisotropy != 0 ? flow : NULL, t_end);
    check(polyflow_stepper_set_event_callback(stepper, hear, &r));
    /* A run that cannot start leaves the files of an earlier one alone. */
    const body initial = body_copy(now);
    polyflow_status status = check(body_advance_once(stepper, moving, t_end));
    check(results_add(&r, o.start_time, view_of(initial)));
    if (polyflow_stepper_time(stepper) > o.start_time) {
        check(results_add(&r, polyflow_stepper_time(stepper), now));
    }
    if (status == POLYFLOW_OK) {
        signal(SIGINT, interrupt);
        status = body_advance(stepper, moving, t_end, observe, &r);
    }
    if (status < 0) {
        fprintf(stderr, "error: %s\n", polyflow_last_error());
    }
    results_close(&r, stepper, describe(status, now));
    advise_on_stop(&o, view_of(initial), status, polyflow_stepper_time(stepper) - o.start_time);

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    body_destroy(initial);
    body_destroy(moving);
    return status < 0 || status == POLYFLOW_STOP_OBSERVER || status == POLYFLOW_STOP_STEP_LIMIT ||
           status == POLYFLOW_STOP_VERTEX_LIMIT;
}

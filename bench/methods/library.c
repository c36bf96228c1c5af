/* The library's own schemes, as a program that uses it would run them. */
#include "methods/method.h"
#include "support/harness.h"

#include <stdlib.h>

typedef polyflow_status (*drive_fn)(const job *run, polyflow_stepper *stepper,
                                    polyflow_curve *curve);

static polyflow_status create_flow(flow_kind kind, polyflow_flow **out) {
    switch (kind) {
    case FLOW_MCF:
        return polyflow_flow_create_mcf(out);
    case FLOW_APMCF:
        return polyflow_flow_create_apmcf(out);
    case FLOW_SURFACE_DIFFUSION:
        return polyflow_flow_create_surface_diffusion(out);
    case FLOW_WILLMORE:
        return polyflow_flow_create_willmore(out);
    default:
        return polyflow_flow_create_hele_shaw(1, out);
    }
}

static bool solve_with(job *run, drive_fn drive) {
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    const unsigned flags = run->task->is_raw ? POLYFLOW_ALLOW_CROSSING : 0;
    if (polyflow_curve_create_with(&run->x->x, run->n, flags, &curve) != POLYFLOW_OK) {
        return false;
    }
    check(create_flow(run->task->flow, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    const bool solved = drive(run, stepper, curve) == POLYFLOW_OK;
    if (polyflow_curve_size(curve) != run->n) {
        free(run->x);
        run->n = polyflow_curve_size(curve);
        run->x = allocate(run->n, sizeof(vec2));
    }
    check(polyflow_curve_get_vertices(curve, &run->x->x, run->n));
    run->steps = polyflow_stepper_count(stepper, POLYFLOW_COUNT_STEPS);
    run->iterations = polyflow_stepper_count(stepper, POLYFLOW_COUNT_NEWTON_ITERATIONS);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return solved;
}

static polyflow_status step_evenly(const job *run, polyflow_stepper *stepper,
                                   polyflow_curve *curve) {
    polyflow_status status = POLYFLOW_OK;
    for (size_t k = 0; status == POLYFLOW_OK && k < (size_t)run->effort; k++) {
        status = polyflow_step(stepper, curve, run->task->duration / run->effort);
    }
    return status;
}

static polyflow_status drive_dense(const job *run, polyflow_stepper *stepper,
                                   polyflow_curve *curve) {
    check(polyflow_stepper_set_solver(stepper, POLYFLOW_SOLVER_DENSE));
    return step_evenly(run, stepper, curve);
}

static polyflow_status drive_rk4(const job *run, polyflow_stepper *stepper, polyflow_curve *curve) {
    check(polyflow_stepper_set_scheme(stepper, POLYFLOW_SCHEME_RK4));
    if (run->spacing == POLYFLOW_SPACING_CURVATURE) {
        check(polyflow_stepper_set_omega(stepper, 0)); /* or the edges would be equal at once */
    }
    return step_evenly(run, stepper, curve);
}

static polyflow_status drive_adaptive(const job *run, polyflow_stepper *stepper,
                                      polyflow_curve *curve) {
    if (run->spacing == POLYFLOW_SPACING_CURVATURE) {
        check(polyflow_stepper_set_mesh(stepper, POLYFLOW_MESH_CURVATURE));
    }
    const polyflow_status status =
        polyflow_stepper_set_tolerance(stepper, tolerance_of(run->effort));
    return status == POLYFLOW_OK ? polyflow_advance(stepper, curve, run->task->duration) : status;
}

static polyflow_status drive_adaptive_mesh(const job *run, polyflow_stepper *stepper,
                                           polyflow_curve *curve) {
    check(polyflow_stepper_set_mesh(stepper, POLYFLOW_MESH_ADAPTIVE));
    return drive_adaptive(run, stepper, curve);
}

static polyflow_status drive_auto(const job *run, polyflow_stepper *stepper,
                                  polyflow_curve *curve) {
    const polyflow_status status = polyflow_stepper_set_scheme(stepper, POLYFLOW_SCHEME_AUTO);
    return status == POLYFLOW_OK ? drive_adaptive(run, stepper, curve) : status;
}

static polyflow_status drive_auto_adaptive_mesh(const job *run, polyflow_stepper *stepper,
                                                polyflow_curve *curve) {
    check(polyflow_stepper_set_mesh(stepper, POLYFLOW_MESH_ADAPTIVE));
    return drive_auto(run, stepper, curve);
}

bool solve_auto(job *run) {
    return solve_with(run, drive_auto);
}

bool solve_auto_on_adaptive_mesh(job *run) {
    return solve_with(run, drive_auto_adaptive_mesh);
}

bool solve_conservative(job *run) {
    return solve_with(run, step_evenly);
}

bool solve_dense(job *run) {
    return solve_with(run, drive_dense);
}

bool solve_rk4(job *run) {
    return solve_with(run, drive_rk4);
}

bool solve_adaptive(job *run) {
    return solve_with(run, drive_adaptive);
}

bool solve_on_adaptive_mesh(job *run) {
    return solve_with(run, drive_adaptive_mesh);
}

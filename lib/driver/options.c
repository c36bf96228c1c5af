#include "core/error.h"
#include "driver/stepper.h"
#include "schemes/paper/tableau.h"

#include <polyflow/paper.h>

#define REQUIRE_MEMBER(value, last, type)                                                          \
    REQUIRE((unsigned)(value) <= (last), POLYFLOW_ERROR_RANGE, "%d is not a " #type, (int)(value))

polyflow_status polyflow_stepper_set_tolerance(polyflow_stepper *stepper, double tolerance) {
    REQUIRE_POINTER(stepper);
    REQUIRE_FINITE(tolerance);
    REQUIRE(tolerance >= 1e-14 && tolerance <= 0.1, POLYFLOW_ERROR_RANGE,
            "the tolerance is %g; it is relative to the curve's size, from 1e-14 to 0.1",
            tolerance);
    stepper->control.tolerance = tolerance;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_max_step(polyflow_stepper *stepper, double dt) {
    REQUIRE_POINTER(stepper);
    REQUIRE(!isnan(dt), POLYFLOW_ERROR_NOT_FINITE, "the largest step is NaN");
    REQUIRE(dt >= 0, POLYFLOW_ERROR_TIME_STEP,
            "the largest step is %g; it must be positive, or 0 for no limit", dt);
    stepper->control.max_step = dt > 0 ? dt : INFINITY;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_step_limit(polyflow_stepper *stepper, uint64_t steps) {
    REQUIRE_POINTER(stepper);
    REQUIRE(steps > 0, POLYFLOW_ERROR_RANGE, "the step limit is 0; it must be at least 1");
    stepper->step_limit = steps;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_threads(polyflow_stepper *stepper, int count) {
    REQUIRE_POINTER(stepper);
    REQUIRE(count >= 1 && count <= 1024, POLYFLOW_ERROR_RANGE,
            "the number of threads is %d; it must be from 1 to 1024", count);
    stepper->threads = stepper->integrator.threads = count;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_scheme(polyflow_stepper *stepper, polyflow_scheme scheme) {
    REQUIRE_POINTER(stepper);
    REQUIRE_MEMBER(scheme, SCHEMES - 1, polyflow_scheme);
    stepper->scheme = scheme;
    stepper->scheme_chosen = true;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_solver(polyflow_stepper *stepper, polyflow_solver solver) {
    REQUIRE_POINTER(stepper);
    REQUIRE_MEMBER(solver, POLYFLOW_SOLVER_KRYLOV, polyflow_solver);
    REQUIRE(
        solver != POLYFLOW_SOLVER_CYCLIC || stepper->flow->local, POLYFLOW_ERROR_UNSUPPORTED,
        "the cyclic solver needs a local flow; declare its stencil (polyflow_flow_set_stencil)");
    REQUIRE(solver != POLYFLOW_SOLVER_KRYLOV || stepper->flow->stiff_order > 0,
            POLYFLOW_ERROR_UNSUPPORTED,
            "the Krylov solver needs a flow that declares its stiffness "
            "(polyflow_flow_set_stiffness)");
    if (solver != stepper->integrator.solver) {
        polyflow_integrator_release(&stepper->integrator);
    }
    stepper->integrator.solver = solver;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_controller(polyflow_stepper *stepper,
                                                polyflow_controller controller) {
    REQUIRE_POINTER(stepper);
    REQUIRE_MEMBER(controller, POLYFLOW_CONTROL_PAPER, polyflow_controller);
    if (controller != stepper->control.kind && !stepper->control.next_step_given) {
        stepper->control.next_step = 0; /* the paper's rule would take it unchecked */
    }
    stepper->control.kind = controller;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_mesh(polyflow_stepper *stepper, polyflow_mesh mesh) {
    REQUIRE_POINTER(stepper);
    REQUIRE_MEMBER(mesh, POLYFLOW_MESH_ADAPTIVE, polyflow_mesh);
    stepper->mesh.kind = mesh;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_vertex_limit(polyflow_stepper *stepper, size_t vertices) {
    REQUIRE_POINTER(stepper);
    REQUIRE(vertices >= 3 && vertices <= POLYFLOW_MAX_VERTICES, POLYFLOW_ERROR_RANGE,
            "the vertex limit is %zu; it must be from 3 to %d", vertices, POLYFLOW_MAX_VERTICES);
    stepper->adaptive.vertex_limit = vertices;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_max_edge(polyflow_stepper *stepper, double length) {
    REQUIRE_POINTER(stepper);
    REQUIRE(!isnan(length), POLYFLOW_ERROR_NOT_FINITE, "the longest edge is NaN");
    REQUIRE(length >= 0, POLYFLOW_ERROR_RANGE,
            "the longest edge is %g; it must be positive, or 0 for no limit", length);
    stepper->adaptive.max_edge = length > 0 ? length : INFINITY;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_stop_at_contact(polyflow_stepper *stepper, int stop) {
    REQUIRE_POINTER(stepper);
    stepper->shape.stop_at_contact = stop != 0;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_observer(polyflow_stepper *stepper,
                                              polyflow_observer_fn observer, void *user) {
    REQUIRE_POINTER(stepper);
    stepper->observer = observer;
    stepper->observer_user = user;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_area_rule(polyflow_stepper *stepper, polyflow_area_rule rule) {
    REQUIRE_POINTER(stepper);
    REQUIRE_MEMBER(rule, POLYFLOW_AREA_BY_RING, polyflow_area_rule);
    stepper->region.area_rule = rule;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_event_callback(polyflow_stepper *stepper,
                                                    polyflow_event_fn callback, void *user) {
    REQUIRE_POINTER(stepper);
    stepper->region.on_event = callback;
    stepper->region.event_user = user;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_region_observer(polyflow_stepper *stepper,
                                                     polyflow_region_observer_fn observer,
                                                     void *user) {
    REQUIRE_POINTER(stepper);
    stepper->region.observer = observer;
    stepper->region.observer_user = user;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_omega(polyflow_stepper *stepper, double omega) {
    REQUIRE_POINTER(stepper);
    REQUIRE_FINITE(omega);
    stepper->integrator.omega = omega;
    return POLYFLOW_OK;
}

polyflow_status polyflow_stepper_set_tableau(polyflow_stepper *stepper, size_t stages,
                                             const double *a, const double *b) {
    REQUIRE_POINTER(stepper);
    REQUIRE_POINTER(a);
    REQUIRE_POINTER(b);
    TRY(polyflow_tableau_make(stages, a, b, &stepper->integrator.tableau));
    polyflow_integrator_release(&stepper->integrator);
    return polyflow_stepper_set_scheme(stepper, POLYFLOW_SCHEME_TABLEAU);
}

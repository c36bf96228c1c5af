#include "driver/meshed_step.h"

#include "core/error.h"
#include "driver/contact.h"
#include "driver/control/search.h"
#include "driver/invariants.h"

/* If `now` was `remeshed`, the state before comes back in its place, whatever happens. */
static polyflow_status step_by(polyflow_stepper *stepper, unsigned method, bool remeshed,
                               double remaining, polyflow_attempt *attempt) {
    polyflow_shape *shape = &stepper->shape;
    polyflow_status status = polyflow_integrator_select(&stepper->integrator, method, shape->now.n);
    if (status == POLYFLOW_OK) {
        status = polyflow_search_step(&stepper->control, remaining, attempt);
    }
    if (remeshed) {
        swap_states(&shape->now, &shape->spare);
    }
    return status;
}

static polyflow_status step_adaptively(polyflow_stepper *stepper, double remaining,
                                       polyflow_attempt *attempt, bool *remeshed) {
    polyflow_shape *shape = &stepper->shape;
    const unsigned method = steps_in_one_solve(shape->flow) ? METHOD_COUPLED : METHOD_NORMAL_FORM;
    TRY(polyflow_subdivide(&stepper->adaptive, shape, stepper->control.tolerance));
    TRY(polyflow_check_start(shape));
    for (;; polyflow_restrain(&stepper->adaptive)) {
        TRY(polyflow_adapt(&stepper->adaptive, shape, stepper->control.tolerance, remeshed));
        TRY(step_by(stepper, method, *remeshed, remaining, attempt));
        if (polyflow_descends(shape->flow, &shape->now, &shape->next)) {
            return POLYFLOW_OK;
        }
    }
}

/* The paper's schemes slide their vertices themselves, and its step rule leaves them alone. */
static bool remeshes(const polyflow_stepper *stepper) {
    return polygon_scheme(stepper) == POLYFLOW_SCHEME_CONSERVATIVE &&
           controls_error(&stepper->control);
}

/* Where the normal form fails or seems to meet a contact, the other forms have the last word. */
static polyflow_status step_with_fixed_count(polyflow_stepper *stepper, double remaining,
                                             polyflow_attempt *attempt) {
    polyflow_shape *shape = &stepper->shape;
    polyflow_mesh_policy *mesh = &stepper->mesh;
    TRY(polyflow_check_start(shape));
    if (mesh->moves_normally && mesh->kind != POLYFLOW_MESH_KEEP && remeshes(stepper)) {

        const polyflow_status status =
            step_by(stepper, METHOD_NORMAL_FORM, false, remaining, attempt);
        if (status != POLYFLOW_ERROR_CONVERGENCE && status != POLYFLOW_STOP_CONTACT) {
            return status;
        }
    }
    mesh->moves_normally = false;
    return step_by(stepper, polygon_scheme(stepper), false, remaining, attempt);
}

polyflow_status polyflow_step_and_remesh(polyflow_stepper *stepper, double remaining,
                                         polyflow_attempt *attempt, bool *remeshed) {
    if (adapts(stepper)) {
        return step_adaptively(stepper, remaining, attempt, remeshed);
    }
    TRY(step_with_fixed_count(stepper, remaining, attempt));
    const polyflow_control *control = &stepper->control;
    const polyflow_remesh_occasion step = {attempt->travel, allowed_error(control),
                                           control->progress.stillness >= 1};
    *remeshed = remeshes(stepper) && polyflow_remesh(&stepper->mesh, &stepper->shape, step);
    return POLYFLOW_OK;
}

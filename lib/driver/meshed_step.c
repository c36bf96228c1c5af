#include "driver/meshed_step.h"

#include "core/error.h"
#include "driver/contact.h"
#include "driver/control/search.h"
#include "driver/host/fields.h"
#include "driver/host/regime.h"
#include "driver/invariants.h"
#include "schemes/common/stiffness.h"
#include "schemes/conservative/normal/step.h"

/* A law that was prepared for a fixed count keeps to what it has prepared. */
static unsigned form_of(const polyflow_stepper *stepper, unsigned method) {
    return method == METHOD_NORMAL_FORM && steps_in_one_solve(stepper->flow) &&
                   (adapts(stepper) || stepper->flow->prepare_user == NULL)
               ? METHOD_COUPLED
               : method;
}

/* If `now` was `remeshed`, the state before comes back in its place, whatever happens. */
static polyflow_status step_by(polyflow_stepper *stepper, unsigned method, bool remeshed,
                               double remaining, polyflow_attempt *attempt) {
    polyflow_shape *shape = &stepper->shape;
    polyflow_status status =
        polyflow_integrator_select(&stepper->integrator, form_of(stepper, method), shape->now.n);
    if (status == POLYFLOW_OK) {
        status = polyflow_search_step(&stepper->control, remaining, attempt);
    }
    if (status == POLYFLOW_OK) {
        status = polyflow_carry_fields(&stepper->integrator, attempt->dt);
    }
    if (remeshed) {
        swap_states(&shape->now, &shape->spare);
    }
    return status;
}

static polyflow_status step_adaptively(polyflow_stepper *stepper, double remaining,
                                       polyflow_attempt *attempt, bool *remeshed) {
    polyflow_shape *shape = &stepper->shape;
    TRY(polyflow_subdivide(&stepper->adaptive, shape, working_tolerance(&stepper->control)));
    TRY(polyflow_check_start(shape));
    for (;; polyflow_restrain(&stepper->adaptive)) {
        TRY(polyflow_adapt(&stepper->adaptive, shape, working_tolerance(&stepper->control),
                           remeshed));
        TRY(step_by(stepper, METHOD_NORMAL_FORM, *remeshed, remaining, attempt));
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

/* A polygon of very few vertices flattens in it, unless the law hardly smooths. */
static bool may_take_normal_form(const polyflow_stepper *stepper) {
    const polyflow_flow *flow = stepper->flow;
    const size_t fewest = stepper->control.progress.regime != REGIME_DIFFUSIVE
                              ? 2 * polyflow_stiffness_reach(flow) + 1
                              : polyflow_normal_fewest_vertices(flow);
    return remeshes(stepper) && !fixes_length(flow) && flow->energy.rigidity == 0 &&
           stepper->shape.now.n >= fewest;
}

/* Whether a fixed count must move as material points do, and not slide. */
static bool moves_materially(const polyflow_stepper *stepper) {
    const polyflow_progress *progress = &stepper->control.progress;
    return may_take_normal_form(stepper) &&
           (progress->regime != REGIME_DIFFUSIVE || progress->defeats_newton ||
            stepper->flow->transport != NULL || stepper->shape.labels.count > 0);
}

static polyflow_status step_sliding(polyflow_stepper *stepper, double remaining,
                                    polyflow_attempt *attempt) {
    const polyflow_status status = step_with_fixed_count(stepper, remaining, attempt);
    if (status != POLYFLOW_ERROR_CONVERGENCE || !may_take_normal_form(stepper) ||
        !may_jump(stepper->flow)) {
        return status;
    }
    stepper->control.progress.defeats_newton = true;
    return step_by(stepper, METHOD_NORMAL_FORM, false, remaining, attempt);
}

static polyflow_status step_and_keep_count(polyflow_stepper *stepper, double remaining,
                                           polyflow_attempt *attempt, bool *remeshed) {
    const polyflow_control *control = &stepper->control;
    polyflow_shape *shape = &stepper->shape;
    const bool material = moves_materially(stepper);
    TRY(material ? polyflow_check_start(shape) : POLYFLOW_OK);
    TRY(material ? step_by(stepper, METHOD_NORMAL_FORM, false, remaining, attempt)
                 : step_sliding(stepper, remaining, attempt));
    const polyflow_remesh_occasion step = {attempt->travel, allowed_error(control),
                                           control->progress.stillness >= 1};
    if (material &&
        (shape->keeps_corners || !stepper->mesh.uneven || stepper->flow->transport != NULL)) {
        *remeshed = !attempt->cut && polyflow_trade_vertices(&stepper->mesh, shape);
    } else {
        *remeshed = remeshes(stepper) && polyflow_remesh(&stepper->mesh, shape, step);
    }
    return *remeshed ? polyflow_shape_remap(shape, carrier_of(&shape->spare), &shape->next)
                     : POLYFLOW_OK;
}

static bool follows_rays(const polyflow_stepper *stepper) {
    const polyflow_progress *progress = &stepper->control.progress;
    return remeshes(stepper) && progress->regime == REGIME_RAYS && !progress->needs_multiplier;
}

/* Nodes are no material points, and cannot stand at a jump. Their steps would also hold back a
 * ring of fixed length that a transport turns. */
bool polyflow_may_use_nodes(const polyflow_stepper *stepper) {
    return !follows_rays(stepper) && !has_many_jumps(&stepper->control) &&
           stepper->shape.labels.count == 0 &&
           (stepper->flow->transport == NULL || !fixes_length(stepper->flow));
}

polyflow_status polyflow_plan_step(polyflow_stepper *stepper) {
    stepper->shape.next.curved = false;
    if (remeshes(stepper)) {
        TRY(polyflow_choose_regime(&stepper->control,
                                   adapts(stepper) || stepper->scheme == POLYFLOW_SCHEME_AUTO));
    }
    stepper->shape.keeps_corners =
        remeshes(stepper) && stepper->control.progress.regime != REGIME_DIFFUSIVE;
    if (!polyflow_may_use_nodes(stepper)) {
        polyflow_handover_restart(&stepper->handover);
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_step_and_remesh(polyflow_stepper *stepper, double remaining,
                                         polyflow_attempt *attempt, bool *remeshed) {
    if (follows_rays(stepper)) {
        polyflow_adaptive_mesh_restart(&stepper->adaptive);
        TRY(polyflow_check_start(&stepper->shape));
        const polyflow_status status = step_by(stepper, METHOD_RAYS, false, remaining, attempt);
        if (follows_rays(stepper)) {
            return status;
        }
    }
    stepper->shape.next.curved = false;
    return adapts(stepper) ? step_adaptively(stepper, remaining, attempt, remeshed)
                           : step_and_keep_count(stepper, remaining, attempt, remeshed);
}

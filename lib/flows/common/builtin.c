#include "flows/common/builtin.h"

#include "core/error.h"
#include "core/memory.h"
#include "flows/common/flow.h"

static polyflow_status declare(polyflow_flow *flow, const polyflow_recipe *recipe) {
    flow->derivative = recipe->derivative;
    flow->ignores_indices = recipe->ignores_indices;
    TRY(polyflow_flow_set_stencil(flow, recipe->stencil));
    TRY(polyflow_flow_set_inputs(flow, recipe->inputs));
    TRY(polyflow_flow_set_properties(flow, recipe->properties));
    TRY(polyflow_flow_set_constraints(flow, recipe->constraints));
    if (recipe->rigidity > 0) {
        TRY(polyflow_flow_set_elasticity(flow, 0, recipe->rigidity, recipe->spontaneous_curvature));
    }
    return recipe->copy != NULL ? polyflow_flow_adopt_user(flow, recipe->copy, free, NULL)
                                : POLYFLOW_OK;
}

polyflow_status polyflow_flow_from_recipe(const polyflow_recipe *recipe, polyflow_flow **out) {
    REQUIRE(out != NULL, POLYFLOW_ERROR_NULL, "cannot create the flow: out is null");
    polyflow_flow *flow = NULL;
    TRY(recipe->flux != NULL ? polyflow_flow_create_flux(recipe->flux, recipe->user, &flow)
                             : polyflow_flow_create(recipe->velocity, recipe->user, &flow));
    const polyflow_status status = declare(flow, recipe);
    if (status != POLYFLOW_OK) {
        polyflow_flow_destroy(flow);
        return status;
    }
    *out = flow;
    return POLYFLOW_OK;
}

/* Transport, v = u . n. The frame adds that to any law, so this one has none of its own. */
#include "core/error.h"
#include "flows/common/builtin.h"
#include "flows/common/flow.h"

#include <string.h>

static int stands_still(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    memset(v, 0, sites->count * sizeof *v);
    return 0;
}

polyflow_status polyflow_flow_create_transport(polyflow_field_fn field, void *user,
                                               polyflow_flow **out) {
    REQUIRE_POINTER(field);
    TRY(polyflow_flow_from_recipe(
        &(polyflow_recipe){.velocity = stands_still, .ignores_indices = true}, out));
    (*out)->passive = true;
    return polyflow_flow_set_transport(*out, field, user);
}

polyflow_status polyflow_flow_set_transport(polyflow_flow *flow, polyflow_field_fn field,
                                            void *user) {
    REQUIRE_POINTER(flow);
    flow->transport = field;
    flow->transport_user = user;
    return POLYFLOW_OK;
}

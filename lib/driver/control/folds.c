#include "driver/control/folds.h"

#include "core/error.h"
#include "mesh/arcs/arcs.h"
#include "schemes/conservative/normal/step.h"
#include "topology/swallowtails.h"

static polyflow_status unfold(polyflow_control *control, polyflow_pool *pool, size_t *rings_left,
                              polyflow_attempt *attempt) {
    polyflow_shape *shape = control->shape;
    const polyflow_arc_mesh mesh = {.pool = pool,
                                    .labels = &shape->labels,
                                    .error = allowed_error(control),
                                    .size = size_of(&shape->now)};
    polyflow_carrier ring = carrier_of(&shape->next);
    TRY(polyflow_cut_swallowtails(pool, mesh.labels, shape->is_hole, mesh.error, &ring,
                                  rings_left));
    if (*rings_left != 1) {
        return POLYFLOW_OK;
    }

    TRY(polyflow_refine_arcs(&mesh, false, &ring));
    const size_t fewest = control->resolution.mesh == POLYFLOW_MESH_ADAPTIVE
                              ? polyflow_normal_fewest_vertices(shape->flow)
                              : shape->now.n;
    const size_t wanted = ring.n < fewest ? fewest : ring.n;
    TRY(polyflow_count_arcs(&mesh, wanted < shape->now.n ? wanted : shape->now.n, false, &ring));
    shape->next.n = ring.n;
    memcpy(shape->next.x, ring.x, ring.n * sizeof(vec2));
    memcpy(shape->next.data, ring.data, mesh.labels->count * ring.n * sizeof(double));
    attempt->cut = true;
    return POLYFLOW_OK;
}

polyflow_status polyflow_unfold(polyflow_control *control, size_t *rings_left,
                                polyflow_attempt *attempt) {
    const polyflow_shape *shape = control->shape;
    size_t edges[2];
    *rings_left = 1;
    TRY(polyflow_shape_measure(shape, &control->shape->next));
    if (polyflow_contact_find(shape->work->contact, shape->next.x, shape->next.n, edges) ==
        POLYFLOW_CONTACT_NONE) {
        return POLYFLOW_OK;
    }
    polyflow_pool pool = {0};
    const polyflow_status status = unfold(control, &pool, rings_left, attempt);
    polyflow_pool_drain(&pool);
    return status;
}

polyflow_status polyflow_judge_parting(polyflow_control *control, size_t rings_left,
                                       polyflow_attempt *attempt) {
    if (rings_left == 1 || attempt->overshoots) {
        return POLYFLOW_OK;
    }
    if (attempt->travel > allowed_error(control)) {
        attempt->accurate = false;
        attempt->next_step = attempt->dt / 2;
        return POLYFLOW_OK;
    }
    if (rings_left == 0) {
        return polyflow_shape_vanish(control->shape);
    }
    return control->shape->passes_contact ? POLYFLOW_OK : POLYFLOW_STOP_CONTACT;
}

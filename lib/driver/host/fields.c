#include "driver/host/fields.h"

#include "core/error.h"
#include "core/pool.h"
#include "flows/common/stream.h"
#include "geometry/fields/attached.h"
#include "geometry/fields/remap.h"

polyflow_status polyflow_load_fields(polyflow_shape *shape, const polyflow_curve *curve) {
    TRY(polyflow_shape_label(shape, polyflow_labels_of(curve->fields)));
    const size_t n = curve->size;
    for (size_t k = 0; k < shape->labels.count; k++) {
        for (size_t i = 0; i < n; i++) {
            shape->now.data[k * n + i] = curve->fields->values[k * n + caller_index(curve, i)];
        }
    }
    polyflow_lump(&shape->labels, carrier_of(&shape->now));
    return POLYFLOW_OK;
}

/* Writes where the transport takes the vertices of `now`, by the midpoint rule. */
static polyflow_status drift_with_transport(const polyflow_integrator *integrator, double dt,
                                            vec2 *x) {
    const polyflow_shape *shape = integrator->shape;
    const size_t n = shape->now.n;
    vec2 *u = memset(shape->work->scratch, 0, n * sizeof *u);
    for (int stage = 0; shape->flow->transport != NULL && stage < 2; stage++) {
        for (size_t i = 0; i < n; i++) {
            x[i] = add(shape->origin, combine(1, shape->now.x[i], dt / 2, u[i]));
        }
        TRY(polyflow_call_transport(shape->flow, time_of(integrator->clock) + stage * dt / 2, x, n,
                                    u));
    }
    for (size_t i = 0; i < n; i++) {
        x[i] = combine(1, shape->now.x[i], dt, u[i]);
    }
    return POLYFLOW_OK;
}

/* Where the vertices slide, a material point is taken to the nearest place on the new curve. */
static polyflow_status carry_past_sliding(const polyflow_integrator *integrator, double dt) {
    const polyflow_shape *shape = integrator->shape;
    polyflow_pool pool = {0};
    polyflow_carrier old = carrier_of(&shape->now);
    const polyflow_carrier new = {shape->next.x, shape->next.n, shape->next.data, NULL};
    old.x = polyflow_pool_take(&pool, old.n, sizeof(vec2));
    TRY_MEMORY(old.x != NULL);
    polyflow_status status = drift_with_transport(integrator, dt, old.x);
    if (status == POLYFLOW_OK) {
        status = polyflow_remap(&shape->labels, &old, 1, &new, 1);
    }
    polyflow_pool_drain(&pool);
    return status;
}

polyflow_status polyflow_carry_fields(const polyflow_integrator *integrator, double dt) {
    const polyflow_shape *shape = integrator->shape;
    const bool is_material =
        integrator->method == METHOD_RAYS || integrator->method == METHOD_COUPLED ||
        (integrator->method == METHOD_NORMAL_FORM && !fixes_length(shape->flow));
    return shape->labels.count == 0 || is_material ? POLYFLOW_OK
                                                   : carry_past_sliding(integrator, dt);
}

/* A flow as the schemes see it: callbacks and declarations, never a name. */
#ifndef POLYFLOW_FLOWS_COMMON_FLOW_H
#define POLYFLOW_FLOWS_COMMON_FLOW_H

#include "flows/common/energy.h"

#include <polyflow/transport.h>

struct polyflow_flow {
    polyflow_velocity_fn law;
    polyflow_derivative_fn derivative;
    bool has_user_derivative; /* which may be wrong, unlike a built-in one */
    polyflow_domain_fn domain;
    void *domain_user;
    bool gives_flux;
    const struct polyflow_implicit_law *implicit; /* another form of the same law, or null */
    bool ignores_indices; /* its sites may be any points, even with a fixed count */

    polyflow_field_fn transport; /* null, or added to the law */
    void *transport_user;
    bool passive; /* the law is zero */

    void *user;
    polyflow_copy_fn copy_user;
    polyflow_release_fn release_user;
    polyflow_prepare_fn prepare_user;

    bool local;
    size_t stencil; /* 0 unless local */
    unsigned inputs, properties, constraints;
    double stiff_order, stiff_coefficient; /* 0 unless declared */

    polyflow_energy energy;
    bool has_mobility;
    polyflow_angular mobility;

    double pressure; /* stands in for the multiplier of an area that is shared with other rings */
    struct polyflow_carried *carried; /* the fields on the ring that its stepper moves */
};

/* Also checks that the declarations go together, and makes them true of an added transport. */
polyflow_status polyflow_flow_copy(const polyflow_flow *flow, polyflow_flow **out);

/* Lets the law make room for `count` sites. */
polyflow_status polyflow_flow_prepare(const polyflow_flow *flow, size_t count);

/* What the flow's domain callback says of a counter-clockwise polygon. */
polyflow_status polyflow_flow_admits(const polyflow_flow *flow, const vec2 *x, size_t n,
                                     vec2 origin);

/* Whether the law reads any of these polyflow_inputs. */
static inline bool reads(const polyflow_flow *flow, unsigned inputs) {
    return (flow->inputs & inputs) != 0;
}

static inline bool declares(const polyflow_flow *flow, polyflow_properties property) {
    return (flow->properties & (unsigned)property) != 0;
}

/* Whether each site's velocity depends on that site alone. */
static inline bool is_pointwise(const polyflow_flow *flow) {
    return flow->local && flow->stencil == 0;
}

static inline bool is_pure_transport(const polyflow_flow *flow) {
    return flow->passive && flow->transport != NULL;
}

static inline bool fixes_area(const polyflow_flow *flow) {
    return (flow->constraints & POLYFLOW_FIX_AREA) != 0;
}

static inline bool fixes_length(const polyflow_flow *flow) {
    return (flow->constraints & POLYFLOW_FIX_LENGTH) != 0;
}

/* Whether it is of the kind in which the schemes look for jumps from place to place. */
static inline bool may_jump(const polyflow_flow *flow) {
    return flow->stiff_order == 0 && !flow->gives_flux && !flow->passive &&
           reads(flow, POLYFLOW_READS_POSITION) && !fixes_length(flow);
}

static inline bool keeps_area(const polyflow_flow *flow) {
    return fixes_area(flow) || (flow->gives_flux && flow->transport == NULL) ||
           declares(flow, POLYFLOW_KEEPS_AREA);
}

/* Whether the rings of a region must all take one common step. */
static inline bool couples_rings(const polyflow_flow *flow) {
    return !flow->local && (flow->implicit != NULL || declares(flow, POLYFLOW_COUPLES_RINGS));
}

/* The implicit form knows of no mobility and no multiplier. */
static inline bool steps_in_one_solve(const polyflow_flow *flow) {
    return flow->implicit != NULL && !flow->local && !flow->has_mobility && flow->constraints == 0;
}

static inline bool potential_is_curvature(const polyflow_flow *flow) {
    return is_plain_length(&flow->energy) && !fixes_length(flow);
}

#endif

#include "flows/common/flow.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/curve.h"

enum {
    MAX_STENCIL = 16,
    ALL_INPUTS = 2 * POLYFLOW_READS_TIME - 1,
    ALL_PROPERTIES = 2 * POLYFLOW_COUPLES_RINGS - 1,
    ALL_CONSTRAINTS = 2 * POLYFLOW_FIX_LENGTH - 1
};

polyflow_status polyflow_flow_create(polyflow_velocity_fn velocity, void *user,
                                     polyflow_flow **out) {
    REQUIRE_POINTER(velocity);
    REQUIRE_POINTER(out);
    polyflow_flow *flow = polyflow_allocate(1, sizeof *flow);
    if (flow == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    flow->law = velocity;
    flow->user = user;
    flow->inputs = ALL_INPUTS;
    flow->energy.tension = 1;
    flow->energy.gamma.mode[0].x = 1;
    *out = flow;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_create_flux(polyflow_velocity_fn flux, void *user,
                                          polyflow_flow **out) {
    REQUIRE_POINTER(flux);
    TRY(polyflow_flow_create(flux, user, out));
    (*out)->gives_flux = true;
    return POLYFLOW_OK;
}

void polyflow_flow_destroy(polyflow_flow *flow) {
    if (flow != NULL && flow->release_user != NULL) {
        flow->release_user(flow->user);
    }
    free(flow);
}

static polyflow_status require_consistent(const polyflow_flow *flow) {
    REQUIRE(!fixes_length(flow) || reads(flow, POLYFLOW_READS_POTENTIAL),
            POLYFLOW_ERROR_UNSUPPORTED,
            "a fixed length acts through the potential, which this law does not read; add "
            "POLYFLOW_READS_POTENTIAL to its inputs");
    REQUIRE(!flow->has_mobility || flow->gives_flux || fixes_area(flow) || !keeps_area(flow),
            POLYFLOW_ERROR_UNSUPPORTED,
            "a mobility would spoil the area that this law declares it keeps; impose "
            "POLYFLOW_FIX_AREA, or give the law as a flux");
    return POLYFLOW_OK;
}

static polyflow_status copy_user(const polyflow_flow *flow, void **copy) {
    polyflow_set_error("the flow's copy callback failed"); /* unless the callback says more */
    const polyflow_status status = flow->copy_user(flow->user, copy);
    return status > 0 ? POLYFLOW_ERROR_CALLBACK : status;
}

polyflow_status polyflow_flow_copy(const polyflow_flow *flow, polyflow_flow **out) {
    TRY(require_consistent(flow));
    polyflow_flow *copy = polyflow_allocate(1, sizeof *copy);
    if (copy == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    *copy = *flow;
    if (flow->transport != NULL) {
        copy->inputs |= POLYFLOW_READS_POSITION | POLYFLOW_READS_NORMAL | POLYFLOW_READS_TIME;
        copy->properties &= ~((unsigned)POLYFLOW_KEEPS_AREA | POLYFLOW_SHORTENS);
    }
    const polyflow_status status =
        flow->copy_user != NULL ? copy_user(flow, &copy->user) : POLYFLOW_OK;
    if (status != POLYFLOW_OK) {
        free(copy);
        return status;
    }
    *out = copy;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_prepare(const polyflow_flow *flow, size_t count) {
    if (flow->prepare_user == NULL) {
        return POLYFLOW_OK;
    }
    polyflow_set_error("the flow's prepare callback failed for %zu sites", count);
    const polyflow_status status = flow->prepare_user(count, flow->user);
    return status > 0 ? POLYFLOW_ERROR_CALLBACK : status;
}

polyflow_status polyflow_flow_admits(const polyflow_flow *flow, const vec2 *x, size_t n,
                                     vec2 origin) {
    if (flow->domain == NULL) {
        return POLYFLOW_OK;
    }
    polyflow_set_error("the flow's domain callback refused the curve");
    const polyflow_status status =
        flow->domain(&x->x, n, (const double[]){origin.x, origin.y},
                     flow->domain_user != NULL ? flow->domain_user : flow->user);
    return status > 0 ? POLYFLOW_STOP_CONTACT : status;
}

polyflow_status polyflow_flow_set_domain(polyflow_flow *flow, polyflow_domain_fn domain,
                                         void *user) {
    REQUIRE_POINTER(flow);
    flow->domain = domain;
    flow->domain_user = user;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_set_stencil(polyflow_flow *flow, size_t reach) {
    REQUIRE_POINTER(flow);
    REQUIRE(reach <= MAX_STENCIL, POLYFLOW_ERROR_RANGE,
            "a stencil reaches at most %d sites, not %zu; declare none for a wider law",
            MAX_STENCIL, reach);
    REQUIRE(reach > 0 || !flow->gives_flux, POLYFLOW_ERROR_RANGE,
            "a flux joins neighbouring sites, so its stencil reaches at least 1");
    flow->local = true;
    flow->stencil = reach;
    return POLYFLOW_OK;
}

static polyflow_status set_bits(unsigned *field, unsigned bits, unsigned known, const char *type) {
    REQUIRE((bits & ~known) == 0, POLYFLOW_ERROR_RANGE, "%u is not a sum of %s", bits, type);
    *field = bits;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_set_inputs(polyflow_flow *flow, unsigned inputs) {
    REQUIRE_POINTER(flow);
    return set_bits(&flow->inputs, inputs, ALL_INPUTS, "polyflow_inputs");
}

polyflow_status polyflow_flow_set_properties(polyflow_flow *flow, unsigned properties) {
    REQUIRE_POINTER(flow);
    return set_bits(&flow->properties, properties, ALL_PROPERTIES, "polyflow_properties");
}

polyflow_status polyflow_flow_set_constraints(polyflow_flow *flow, unsigned constraints) {
    REQUIRE_POINTER(flow);
    return set_bits(&flow->constraints, constraints, ALL_CONSTRAINTS, "polyflow_constraints");
}

polyflow_status polyflow_flow_set_derivative(polyflow_flow *flow,
                                             polyflow_derivative_fn derivative) {
    REQUIRE_POINTER(flow);
    flow->derivative = derivative;
    flow->has_user_derivative = derivative != NULL;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_set_stiffness(polyflow_flow *flow, double order, double coefficient) {
    REQUIRE_POINTER(flow);
    REQUIRE_FINITE(order);
    REQUIRE_FINITE(coefficient);
    REQUIRE(order >= 2 && order <= 4 && coefficient > 0, POLYFLOW_ERROR_RANGE,
            "the stiffness has order %g and coefficient %g; the order must be from 2 to 4 and the "
            "coefficient positive",
            order, coefficient);
    flow->stiff_order = order;
    flow->stiff_coefficient = coefficient;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_adopt_user(polyflow_flow *flow, polyflow_copy_fn copy,
                                         polyflow_release_fn release, polyflow_prepare_fn prepare) {
    REQUIRE_POINTER(flow);
    REQUIRE_POINTER(copy);
    REQUIRE_POINTER(release);
    REQUIRE(flow->release_user == NULL, POLYFLOW_ERROR_UNSUPPORTED,
            "this flow owns its user pointer already");
    flow->copy_user = copy;
    flow->release_user = release;
    flow->prepare_user = prepare;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_energy(const polyflow_flow *flow, const polyflow_curve *curve,
                                     double *energy) {
    REQUIRE_POINTER(flow);
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(energy);
    *energy =
        polyflow_energy_of(&flow->energy, curve->vertices, curve->size, curve->clockwise ? -1 : 1);
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_set_elasticity(polyflow_flow *flow, double tension, double rigidity,
                                             double spontaneous_curvature) {
    REQUIRE_POINTER(flow);
    REQUIRE_FINITE(tension);
    REQUIRE_FINITE(rigidity);
    REQUIRE_FINITE(spontaneous_curvature);
    REQUIRE(tension >= 0 && rigidity >= 0 && tension + rigidity > 0, POLYFLOW_ERROR_RANGE,
            "the tension is %g and the rigidity %g; neither may be negative, nor both zero",
            tension, rigidity);
    flow->energy.tension = tension;
    flow->energy.rigidity = rigidity;
    flow->energy.spontaneous = spontaneous_curvature;
    return POLYFLOW_OK;
}

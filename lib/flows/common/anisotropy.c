/* Surface energies and mobilities that depend on the normal, and the test that they are well posed.
 */
#include "core/error.h"
#include "flows/common/flow.h"

enum {
    MAX_FOLD = 256
};

/* Keeps a borderline case, such as 4-fold at strength 1/15, from passing by rounding. */
static const double MARGIN = 1e-12;

static polyflow_status require_positive(const polyflow_angular *function, const char *name) {
    double angle = 0;
    const double least = polyflow_angular_minimum(function, 0, &angle);
    REQUIRE(least > MARGIN * fabs(function->mode[0].x), POLYFLOW_ERROR_ILL_POSED,
            "the %s is %.3g at the angle %.4g; it must be positive at every angle", name, least,
            angle);
    return POLYFLOW_OK;
}

static polyflow_status use_gamma(polyflow_flow *flow, const polyflow_angular *gamma) {
    TRY(require_positive(gamma, "surface energy"));
    double angle = 0;
    const double stiffness = polyflow_angular_minimum(gamma, 1, &angle);
    REQUIRE(stiffness > MARGIN * gamma->mode[0].x, POLYFLOW_ERROR_ILL_POSED,
            "the stiffness gamma + gamma'' is %.3g at the angle %.4g, so the flow would diffuse "
            "backwards there; weaken the anisotropy (k-fold: strength below 1 / (k^2 - 1))",
            stiffness, angle);
    flow->energy.gamma = *gamma;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_set_surface_energy(polyflow_flow *flow, polyflow_angular_fn gamma,
                                                 void *user) {
    REQUIRE_POINTER(flow);
    REQUIRE_POINTER(gamma);
    polyflow_angular series;
    TRY(polyflow_angular_sample(gamma, user, "surface energy", &series));
    return use_gamma(flow, &series);
}

polyflow_status polyflow_flow_set_kfold_energy(polyflow_flow *flow, int k, double strength,
                                               double phase) {
    REQUIRE_POINTER(flow);
    REQUIRE_FINITE(strength);
    REQUIRE_FINITE(phase);
    REQUIRE(k >= 1 && k <= MAX_FOLD, POLYFLOW_ERROR_RANGE, "k is %d; it must be from 1 to %d", k,
            MAX_FOLD);
    polyflow_angular series = {.highest = strength != 0 ? (size_t)k : 0, .mode = {{1, 0}}};
    series.mode[k] = (vec2){strength * cos(k * phase), strength * sin(k * phase)};
    return use_gamma(flow, &series);
}

polyflow_status polyflow_flow_set_mobility(polyflow_flow *flow, polyflow_angular_fn mobility,
                                           void *user) {
    REQUIRE_POINTER(flow);
    REQUIRE_POINTER(mobility);
    polyflow_angular series;
    TRY(polyflow_angular_sample(mobility, user, "mobility", &series));
    TRY(require_positive(&series, "mobility"));
    flow->mobility = series;
    flow->has_mobility = true;
    return POLYFLOW_OK;
}

/* Mean curvature flow, v = -kappa: the steepest descent of the length. */
#include "flows/common/builtin.h"

static int velocity(const polyflow_sites *sites, double *v, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        v[i] = -sites->potential[i];
    }
    return 0;
}

/* The law is linear, so it is its own derivative. */
static int derivative(const polyflow_sites *sites, const double *v, const polyflow_sites *change,
                      double *dv, void *user) {
    (void)sites;
    (void)v;
    return velocity(change, dv, user);
}

polyflow_recipe polyflow_descent_recipe(void) {
    return (polyflow_recipe){.velocity = velocity,
                             .derivative = derivative,
                             .inputs = POLYFLOW_READS_POTENTIAL,
                             .properties = POLYFLOW_SHORTENS};
}

polyflow_status polyflow_flow_create_mcf(polyflow_flow **out) {
    const polyflow_recipe recipe = polyflow_descent_recipe();
    return polyflow_flow_from_recipe(&recipe, out);
}

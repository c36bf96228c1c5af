/* Surface diffusion, v = kappa_ss: area flows along the curve, down the slope of the potential. */
#include "core/ring.h"
#include "flows/common/builtin.h"

static double drop(const polyflow_sites *sites, size_t gap) {
    return sites->potential[before(gap, sites->count)] - sites->potential[gap];
}

static int flux(const polyflow_sites *sites, double *q, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        q[i] = drop(sites, i) / sites->spacing[i];
    }
    return 0;
}

static int derivative(const polyflow_sites *sites, const double *q, const polyflow_sites *change,
                      double *dq, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        dq[i] = (drop(change, i) - q[i] * change->spacing[i]) / sites->spacing[i];
    }
    return 0;
}

polyflow_status polyflow_flow_create_surface_diffusion(polyflow_flow **out) {
    const polyflow_recipe recipe = {.flux = flux,
                                    .derivative = derivative,
                                    .stencil = 1,
                                    .inputs = POLYFLOW_READS_POTENTIAL | POLYFLOW_READS_SPACING,
                                    .properties = POLYFLOW_SHORTENS | POLYFLOW_NEEDS_SIMPLE_CURVE};
    return polyflow_flow_from_recipe(&recipe, out);
}

#include "flows/energy.h"

#include "core/error.h"
#include "core/scalar.h"
#include "flows/flow.h"
#include "geometry/curve.h"
#include "geometry/polygon.h"

/* `sense` is 1 for a counter-clockwise polygon, and -1 for a clockwise one. */
static double oriented_energy(const polyflow_energy *energy, const vec2 *x, size_t n,
                              double sense) {
    if (is_plain_length(energy)) {
        return polyflow_polygon_length(x, n);
    }
    compensated total = {0, 0};
    for (size_t i = 0; i < n; i++) {
        const vec2 e = edge_of(x, n, i);
        const double r = norm(e);
        const vec2 normal = scale(sense / r, turn_right(e));
        accumulate(&total, energy->tension * r * polyflow_angular_at(&energy->gamma, normal).value);
        if (energy->rigidity > 0) {
            const double span = (r + norm(edge_of(x, n, after(i, n)))) / 2;
            const double kappa = sense * turning_angle(x, n, i) / span;
            accumulate(&total, energy->rigidity / 2 * square(kappa - energy->spontaneous) * span);
        }
    }
    return total_of(total);
}

double polyflow_energy_of(const polyflow_energy *energy, const vec2 *x, size_t n) {
    return oriented_energy(energy, x, n, 1);
}

polyflow_status polyflow_flow_energy(const polyflow_flow *flow, const polyflow_curve *curve,
                                     double *energy) {
    REQUIRE_POINTER(flow);
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(energy);
    *energy =
        oriented_energy(&flow->energy, curve->vertices, curve->size, curve->clockwise ? -1 : 1);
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

#include "flows/common/energy.h"

#include "core/scalar.h"

#include "geometry/polygon.h"

double polyflow_energy_of(const polyflow_energy *energy, const vec2 *x, size_t n, double sense) {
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

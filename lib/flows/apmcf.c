/* Area-preserving mean curvature flow, v = mean(kappa) - kappa. The mean is the multiplier of the
 * area constraint, so the law itself stays local. */
#include "flows/common/builtin.h"

polyflow_status polyflow_flow_create_apmcf(polyflow_flow **out) {
    polyflow_recipe recipe = polyflow_descent_recipe();
    recipe.constraints = POLYFLOW_FIX_AREA;
    return polyflow_flow_from_recipe(&recipe, out);
}

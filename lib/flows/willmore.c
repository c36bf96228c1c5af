/* Willmore flow, v = kappa_ss + kappa^3 / 2: the steepest descent of the bending energy. Taking the
 * velocity from the energy's potential, not from that formula, is what makes the energy fall. */
#include "flows/common/builtin.h"

polyflow_status polyflow_flow_create_willmore(polyflow_flow **out) {
    polyflow_recipe recipe = polyflow_descent_recipe();
    recipe.rigidity = 1;
    return polyflow_flow_from_recipe(&recipe, out);
}

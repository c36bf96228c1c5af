/* Helfrich flow: the steepest descent of the bending energy at fixed area and length. */
#include "flows/common/builtin.h"

polyflow_status polyflow_flow_create_helfrich(double spontaneous_curvature, polyflow_flow **out) {
    polyflow_recipe recipe = polyflow_descent_recipe();
    recipe.rigidity = 1;
    recipe.spontaneous_curvature = spontaneous_curvature;
    recipe.constraints = POLYFLOW_FIX_AREA | POLYFLOW_FIX_LENGTH;
    return polyflow_flow_from_recipe(&recipe, out);
}

/* What evolve tells a user about the mesh. */
#ifndef EXAMPLES_EVOLVE_ADVICE_H
#define EXAMPLES_EVOLVE_ADVICE_H

#include "common/body.h"
#include "evolve/options.h"

/* Where the curve's vertices are too few for the tolerance: turns to the adaptive mesh if the user
 * has left that open, and warns otherwise. */
void choose_mesh(options *o, const polyflow_curve *curve);

/* Loosens the default for the flows that cannot afford it on a region, and says so. */
void choose_region_tolerance(options *o);

void advise_on_stop(const options *o, body_view initial, polyflow_status status, double elapsed);

#endif

/* What a run of evolve starts from. */
#ifndef EXAMPLES_EVOLVE_INPUT_H
#define EXAMPLES_EVOLVE_INPUT_H

#include "common/body.h"
#include "evolve/options.h"

/* The named shape, the image or the file. One ring is a curve, unless it comes from an image or a
 * region was asked for. Failures exit. */
body make_body(const options *o);

#endif

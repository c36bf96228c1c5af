/* Many round drops, for Ostwald ripening. */
#ifndef EXAMPLES_COMMON_EMULSION_H
#define EXAMPLES_COMMON_EMULSION_H

#include "common/check.h"

/* `count` drops of `vertices` each, at random in a disc of which they cover about a sixth. Their
 * radii have the mean 1, and about the spread that ripening keeps. */
polyflow_region *create_emulsion(size_t count, size_t vertices);

/* Over the rings, of the discs that have their areas. */
double mean_radius(const polyflow_region *drops);

#endif

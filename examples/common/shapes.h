/* Shapes to start from, each a few units across, with n equal edges. Failures exit. */
#ifndef EXAMPLES_COMMON_SHAPES_H
#define EXAMPLES_COMMON_SHAPES_H

#include "common/check.h"

polyflow_curve *shape_flower(size_t n);
polyflow_curve *shape_spiral(size_t n);

/* Two bulbs on a neck so thin that surface diffusion pinches it. */
polyflow_curve *shape_dumbbell(size_t n);

#endif

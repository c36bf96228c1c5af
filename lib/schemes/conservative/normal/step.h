/* Steps in the normal form. They have no history, so the mesh may change between any two. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_STEP_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_NORMAL_STEP_H

#include "schemes/common/scheme.h"

extern const polyflow_method polyflow_normal_method;

/* The fewest vertices that it can move under this flow. */
size_t polyflow_normal_fewest_vertices(const polyflow_flow *flow);

#endif

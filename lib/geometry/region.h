/* The region as the library sees it. */
#ifndef POLYFLOW_GEOMETRY_REGION_H
#define POLYFLOW_GEOMETRY_REGION_H

#include "geometry/curve.h"

#include <polyflow/region.h>

typedef struct {
    polyflow_curve *curve; /* clockwise if it is a hole */
    uint64_t id;
    size_t part; /* the index of its outer ring */
} polyflow_ring;

/* Every ring has the region's origin, so their stored vertices can be compared. */
struct polyflow_region {
    size_t count;
    polyflow_ring *rings;
    vec2 origin;
    uint64_t last_id;
};

/* A region of `count` rings whose curves are still null. */
polyflow_status polyflow_region_allocate(size_t count, vec2 origin, polyflow_region **out);

/* Moves `successor` into `region`, and releases what that held. */
void polyflow_region_replace(polyflow_region *region, polyflow_region *successor);

#endif

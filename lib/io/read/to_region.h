/* From the points of a file to a region. */
#ifndef POLYFLOW_IO_READ_TO_REGION_H
#define POLYFLOW_IO_READ_TO_REGION_H

#include "io/read/points.h"

#include <polyflow/region.h>

/* It may mark further rings. */
polyflow_status polyflow_points_to_region(polyflow_points *points, unsigned flags,
                                          polyflow_region **out);

#endif

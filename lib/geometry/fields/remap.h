/* Carrying fields over to other vertices. Values are interpolated, and amounts keep their total. */
#ifndef POLYFLOW_GEOMETRY_FIELDS_REMAP_H
#define POLYFLOW_GEOMETRY_FIELDS_REMAP_H

#include "geometry/fields/carrier.h"

/* Writes the data of the new rings, and the bulges of those that have room for them, from the
 * nearest places on the old rings. What lay on a part that is gone goes to the nearest vertex. */
polyflow_status polyflow_remap(const polyflow_field_labels *labels, const polyflow_carrier *old,
                               size_t old_count, const polyflow_carrier *new, size_t new_count);

/* Writes the data alone, where the places are known: new vertex i lies at `source[i]`, in vertices
 * of the old ring. The sources go once round it. */
polyflow_status polyflow_remap_along(const polyflow_field_labels *labels, polyflow_carrier old,
                                     const double *source, polyflow_carrier new);

#endif

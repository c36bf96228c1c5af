/* What polyflow_sites_field() reads: the fields of the ring that is being moved. */
#ifndef POLYFLOW_FLOWS_COMMON_CARRIED_H
#define POLYFLOW_FLOWS_COMMON_CARRIED_H

#include "geometry/fields/carrier.h"

typedef struct polyflow_carried {
    const polyflow_field_labels *labels;
    polyflow_carrier ring; /* as the step began */

    /* Null where site i belongs to vertex i. Otherwise, where on the ring it set out, in vertices.
     */
    const double *source;

    double *seen; /* room for every field at every site */
    bool was_read;
} polyflow_carried;

#endif

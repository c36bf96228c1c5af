/* The arrays of polyflow_sites in writable form, and those of them that follow from the others. */
#ifndef POLYFLOW_FLOWS_COMMON_FIELDS_H
#define POLYFLOW_FLOWS_COMMON_FIELDS_H

#include "core/memory.h"
#include "flows/common/flow.h"

#include <float.h>

/* As a direction, each array holds a first-order change. */
typedef struct {
    /* The scheme writes these. `potential` is `curvature` itself if potential_is_curvature(). */
    vec2 *polygon, *normal;
    double *curvature, *potential, *weight, *spacing;

    /* These are derived, and null unless the law reads them. */
    vec2 *position;
    double *curvature_s, *curvature_ss;
} polyflow_fields;

void polyflow_fields_layout(polyflow_fields *fields, const polyflow_flow *flow, size_t n,
                            polyflow_arena *arena);

/* The same arrays from site `start` on. */
polyflow_fields polyflow_fields_from(const polyflow_fields *fields, size_t start);

void polyflow_fields_derive(const polyflow_fields *at, size_t n, bool on_edges, vec2 origin);

void polyflow_fields_derive_change(const polyflow_fields *change, const polyflow_fields *at,
                                   size_t n, bool on_edges);

/* How far to move a site for a finite difference. Far from (0, 0) positions carry fewer digits. */
static inline double difference_distance(double size, vec2 position) {
    return size * sqrt(DBL_EPSILON * (4 + norm(position) / size));
}

/* The step along `change` that suits a finite difference; 0 if nothing that the law reads changes.
 */
double polyflow_fields_difference_step(const polyflow_fields *at, const polyflow_fields *change,
                                       const polyflow_flow *flow, size_t n);

/* nudged = at + step * change */
void polyflow_fields_nudge(const polyflow_fields *nudged, const polyflow_fields *at,
                           const polyflow_fields *change, double step, size_t n);

#endif

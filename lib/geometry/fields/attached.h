/* The fields of a curve, in the form and the order in which the caller knows them. */
#ifndef POLYFLOW_GEOMETRY_FIELDS_ATTACHED_H
#define POLYFLOW_GEOMETRY_FIELDS_ATTACHED_H

#include "geometry/fields/carrier.h"

/* One allocation, to free(). A curve without fields has none. */
typedef struct polyflow_attached_fields {
    polyflow_field_labels labels;
    double values[]; /* as many for each field as the curve has vertices */
} polyflow_attached_fields;

/* Those of a curve, which may have none. */
const polyflow_field_labels *polyflow_labels_of(const polyflow_attached_fields *fields);

/* Room for `capacity` vertices; or null, if there are no labels. */
polyflow_status polyflow_attached_create(const polyflow_field_labels *labels, size_t capacity,
                                         polyflow_attached_fields **out);

/* The fields of the n vertices `x`, carried over to the m vertices `y`, which lie about an origin
 * that is `shift` away. */
polyflow_status polyflow_attached_remap(const polyflow_attached_fields *fields, const vec2 *x,
                                        size_t n, vec2 *y, size_t m, vec2 shift,
                                        polyflow_attached_fields **out);

/* Thins the amounts out, as the vertices `x` move to `y`. */
void polyflow_attached_stretch(polyflow_attached_fields *fields, const vec2 *x, const vec2 *y,
                               size_t n);

#endif

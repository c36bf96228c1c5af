/** @file
 * Named fields on the vertices of a curve or a region, such as a dye or a surfactant.
 *
 * A field is linear along each edge. It rides on the material points, through every change of mesh
 * and every split and merge. A material point moves along the normal; with the velocity field, if
 * the flow has one; and along its ray, if the speed depends on the direction. Copies keep their
 * fields, and ::POLYFLOW_FORMAT_VTP writes them.
 */
#ifndef POLYFLOW_FIELDS_H
#define POLYFLOW_FIELDS_H

#include <polyflow/flow.h>
#include <polyflow/region.h>

/** The most fields on one curve or region. */
#define POLYFLOW_MAX_FIELDS 16

/** How a field changes as the curve stretches. */
typedef enum polyflow_field_kind {
    POLYFLOW_FIELD_VALUE = 0, /**< It stays the same at each material point. */
    /** It is an amount per length, which thins out. Its total stays the same to rounding, except
     * that a ring which vanishes takes its share along. */
    POLYFLOW_FIELD_AMOUNT = 1
} polyflow_field_kind;

/** Adds a field, or replaces the one of that name. `count` must be the number of vertices; or 0,
 * which removes the field. A name is 1 to 63 printable ASCII characters, and not "curvature" or
 * "normal". polyflow_curve_set_vertices() takes the same number of vertices for the same material
 * points, and gives any other number the fields of the nearest old places, as resampling does.
 * @return ::POLYFLOW_ERROR_LIMIT past ::POLYFLOW_MAX_FIELDS. */
POLYFLOW_API polyflow_status polyflow_curve_set_field(polyflow_curve *curve, const char *name,
                                                      polyflow_field_kind kind,
                                                      const double *values, size_t count);

/** Copies a field into `values`, which holds `max_vertices` doubles.
 * @return ::POLYFLOW_ERROR_RANGE if there is no such field, or it does not fit. */
POLYFLOW_API polyflow_status polyflow_curve_get_field(const polyflow_curve *curve, const char *name,
                                                      double *values, size_t max_vertices);

/** The integral of a field along the curve. */
POLYFLOW_API polyflow_status polyflow_curve_field_total(const polyflow_curve *curve,
                                                        const char *name, double *total);

/** polyflow_curve_set_field() for the vertices of all rings, one ring after the other. Read the
 * field from polyflow_region_ring(). A new region has no fields, whatever it was made from. */
POLYFLOW_API polyflow_status polyflow_region_set_field(polyflow_region *region, const char *name,
                                                       polyflow_field_kind kind,
                                                       const double *values, size_t count);

/** For a law: the field at each site, valid during the callback; or null if there is none. */
POLYFLOW_API const double *polyflow_sites_field(const polyflow_sites *sites, const char *name);

#endif

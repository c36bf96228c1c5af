/* GEOS as the independent judge of regions. It is there if HAVE_GEOS is defined. */
#ifndef TESTS_SUPPORT_GEOS_H
#define TESTS_SUPPORT_GEOS_H

#include <polyflow/region.h>

/* Without GEOS this checks nothing, so that the rest of a test still runs. */
#define assert_valid_in_geos(region) check_valid_in_geos(region, __FILE__, __LINE__)

void check_valid_in_geos(const polyflow_region *region, const char *file, int line);

/* For a test that means nothing without GEOS. Call it before allocating anything. */
void skip_without_geos(void);

#ifdef HAVE_GEOS
#include <geos_c.h>

/* Lets the plain functions of GEOS be called, on one thread. Those below call it themselves. */
void start_geos(void);

/* A polygon of the n points x0 y0 x1 y1 ..., valid or not, to GEOSGeom_destroy(). */
GEOSGeometry *geos_polygon(const double *xy, size_t n);

/* A multipolygon in the caller's coordinates, to GEOSGeom_destroy(). */
GEOSGeometry *geos_of_region(const polyflow_region *region);

/* The area that lies in one of the two, and not in the other, once both are rounded to about 1e-14
 * of their largest coordinate. */
double area_of_difference(const polyflow_region *region, const GEOSGeometry *geometry);
#endif

#endif

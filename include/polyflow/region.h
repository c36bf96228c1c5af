/** @file
 * Regions: any set of parts and holes. Making one, and reading it out.
 */
#ifndef POLYFLOW_REGION_H
#define POLYFLOW_REGION_H

#include <polyflow/curve.h>
#include <stdint.h>

/** Rings that do not cross, though they may touch. They stand part by part: an outer ring, and then
 * its holes. An island in a lake is a part of its own. A run can leave a region empty. */
typedef struct polyflow_region polyflow_region;

/** Bits that relax what a region accepts. */
typedef enum polyflow_region_flags {
    /** Mend rings that cross or overlap, and drop those without area, in place of refusing them. */
    POLYFLOW_REPAIR = 1
} polyflow_region_flags;

/** Makes a region from `count` curves, in any order and orientation. One that lies inside an odd
 * number of the others is a hole. `flags` is a sum of ::polyflow_region_flags.
 * @return ::POLYFLOW_ERROR_CROSSING, with the place in the message. */
POLYFLOW_API polyflow_status polyflow_region_create(const polyflow_curve *const *curves,
                                                    size_t count, unsigned flags,
                                                    polyflow_region **out);

/** An exact, independent copy, with the same ids. */
POLYFLOW_API polyflow_status polyflow_region_copy(const polyflow_region *region,
                                                  polyflow_region **out);

/** Releases a region. Null is allowed. */
POLYFLOW_API void polyflow_region_destroy(polyflow_region *region);

/** The number of rings; 0 for null. */
POLYFLOW_API size_t polyflow_region_ring_count(const polyflow_region *region);

/** A ring, borrowed until the region changes; null if there is none of that index. The region lies
 * on its left, so polyflow_curve_is_clockwise() tells a hole. */
POLYFLOW_API const polyflow_curve *polyflow_region_ring(const polyflow_region *region,
                                                        size_t index);

/** The index of the outer ring of the part that a ring belongs to; `SIZE_MAX` if there is none. */
POLYFLOW_API size_t polyflow_region_ring_part(const polyflow_region *region, size_t index);

/** A ring's id, which lasts until it splits, merges or vanishes, and is never used again in this
 * region. A new region counts from 1; 0 means that there is no such ring. */
POLYFLOW_API uint64_t polyflow_region_ring_id(const polyflow_region *region, size_t index);

/** The area, less the holes; NaN for null. */
POLYFLOW_API double polyflow_region_area(const polyflow_region *region);

/** The length of all rings; NaN for null. */
POLYFLOW_API double polyflow_region_length(const polyflow_region *region);

#endif

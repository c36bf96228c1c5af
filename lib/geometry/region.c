#include "geometry/region.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

polyflow_status polyflow_region_allocate(size_t count, vec2 origin, polyflow_region **out) {
    polyflow_region *region = polyflow_allocate(1, sizeof *region);
    polyflow_ring *rings = polyflow_allocate(count, sizeof *rings);
    if (region == NULL || rings == NULL) {
        free(region);
        free(rings);
        return POLYFLOW_ERROR_MEMORY;
    }
    *region = (polyflow_region){.count = count, .rings = rings, .origin = origin};
    *out = region;
    return POLYFLOW_OK;
}

void polyflow_region_replace(polyflow_region *region, polyflow_region *successor) {
    const polyflow_region old = *region;
    *region = *successor;
    *successor = old;
    polyflow_region_destroy(successor);
}

polyflow_status polyflow_region_copy(const polyflow_region *region, polyflow_region **out) {
    REQUIRE_POINTER(region);
    REQUIRE_POINTER(out);
    polyflow_region *copy = NULL;
    TRY(polyflow_region_allocate(region->count, region->origin, &copy));
    copy->last_id = region->last_id;
    for (size_t k = 0; k < region->count; k++) {
        copy->rings[k] = (polyflow_ring){NULL, region->rings[k].id, region->rings[k].part};
        if (polyflow_curve_copy(region->rings[k].curve, &copy->rings[k].curve) != POLYFLOW_OK) {
            polyflow_region_destroy(copy);
            return POLYFLOW_ERROR_MEMORY;
        }
    }
    *out = copy;
    return POLYFLOW_OK;
}

void polyflow_region_destroy(polyflow_region *region) {
    if (region != NULL) {
        for (size_t k = 0; k < region->count; k++) {
            polyflow_curve_destroy(region->rings[k].curve);
        }
        free(region->rings);
    }
    free(region);
}

size_t polyflow_region_ring_count(const polyflow_region *region) {
    return region != NULL ? region->count : 0;
}

const polyflow_curve *polyflow_region_ring(const polyflow_region *region, size_t index) {
    return index < polyflow_region_ring_count(region) ? region->rings[index].curve : NULL;
}

size_t polyflow_region_ring_part(const polyflow_region *region, size_t index) {
    return index < polyflow_region_ring_count(region) ? region->rings[index].part : SIZE_MAX;
}

uint64_t polyflow_region_ring_id(const polyflow_region *region, size_t index) {
    return index < polyflow_region_ring_count(region) ? region->rings[index].id : 0;
}

static double sum_over_rings(const polyflow_region *region,
                             double (*measure)(const vec2 *, size_t)) {
    compensated total = {0, 0};
    for (size_t k = 0; k < region->count; k++) {
        accumulate(&total, measure(region->rings[k].curve->vertices, region->rings[k].curve->size));
    }
    return total_of(total);
}

double polyflow_region_area(const polyflow_region *region) {
    return region != NULL ? sum_over_rings(region, polyflow_polygon_area) : NAN;
}

double polyflow_region_length(const polyflow_region *region) {
    return region != NULL ? sum_over_rings(region, polyflow_polygon_length) : NAN;
}

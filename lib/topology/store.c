#include "topology/store.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/outline.h"
#include "geometry/predicates.h"
#include "topology/mend.h"
#include "topology/nest.h"
#include "topology/winding.h"

static vec2 origin_for(const polyflow_loop *loops, size_t count) {
    polyflow_outline all = {.count = 0};
    for (size_t k = 0; k < count; k++) {
        const box bounds = box_around(loops[k].x, loops[k].n);
        all.bounds = k == 0 ? bounds : box_union(all.bounds, bounds);
    }
    return polyflow_outline_origin(&all);
}

static polyflow_status add_ring(polyflow_region *region, polyflow_loop loop) {
    polyflow_curve *curve = NULL;
    TRY(polyflow_curve_allocate(loop.n, 0, &curve));
    curve->origin = region->origin;
    curve->clockwise = polyflow_simple_ring_is_clockwise(loop.x, loop.n);
    for (size_t i = 0; i < loop.n; i++) {
        curve->vertices[i] = sub(loop.x[i], region->origin);
    }
    region->rings[region->count++].curve = curve;
    return POLYFLOW_OK;
}

static polyflow_status fill(polyflow_region *region, const polyflow_loop *loops, size_t count) {
    region->count = 0;
    for (size_t k = 0; k < count; k++) {
        TRY(add_ring(region, loops[k]));
    }
    TRY(polyflow_region_nest(region));
    for (size_t k = 0; k < region->count; k++) {
        region->rings[k].id = ++region->last_id;
    }
    return POLYFLOW_OK;
}

static polyflow_status store(const polyflow_loop *loops, size_t count, polyflow_region **out) {
    polyflow_region *region = NULL;
    TRY(polyflow_region_allocate(count, origin_for(loops, count), &region));
    const polyflow_status status = fill(region, loops, count);
    if (status != POLYFLOW_OK) {
        polyflow_region_destroy(region);
        return status;
    }
    *out = region;
    return POLYFLOW_OK;
}

/* What lay inside a sliver bounds nothing once that is gone, so the boundary is taken again. */
static polyflow_status store_remainder(const polyflow_loop *loops, size_t count,
                                       polyflow_region **out) {
    polyflow_loops *boundary = NULL;
    TRY(polyflow_winding_boundary(loops, count, 1, &boundary));
    const polyflow_status status = store(boundary->each, boundary->count, out);
    free(boundary);
    return status;
}

polyflow_status polyflow_region_store(const polyflow_loop *loops, size_t count,
                                      polyflow_region **out) {
    polyflow_loop *wide = polyflow_allocate(count, sizeof *wide);
    if (wide == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        if (polyflow_loop_has_area(loops[k])) {
            wide[kept++] = loops[k];
        }
    }
    const polyflow_status status =
        kept < count ? store_remainder(wide, kept, out) : store(loops, count, out);
    free(wide);
    return status;
}

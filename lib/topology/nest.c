/* The edge next below a hole bounds the same part: it is the outer ring's, or another hole's. */
#include "topology/nest.h"

#include "core/error.h"
#include "core/memory.h"
#include "topology/noding/arrangement.h"

typedef struct {
    size_t count;
    polyflow_loop *loops;
    size_t *outer; /* of each ring's part */
    size_t *place; /* for each outer ring, where the next ring of its part goes */
    polyflow_ring *ordered;
} nesting;

static void lay_out(void *owner, polyflow_arena *arena) {
    nesting *n = owner;
    n->loops = TAKE(arena, n->count, polyflow_loop);
    n->outer = TAKE(arena, n->count, size_t);
    n->place = TAKE(arena, n->count + 1, size_t);
    n->ordered = TAKE(arena, n->count, polyflow_ring);
}

static polyflow_status place_holes(nesting *n) {
    polyflow_arrangement arrangement;
    const polyflow_status status = polyflow_arrange(n->loops, n->count, NULL, &arrangement);
    for (size_t i = 0; status == POLYFLOW_OK && i < arrangement.edges.list.count; i++) {
        const polyflow_swept_edge *swept = &arrangement.sweep->each[i];
        size_t *outer = &n->outer[edge_at(&arrangement.edges, i)->source];
        if (*outer == NO_INDEX && swept->winding > 0) {
            *outer = n->outer[edge_at(&arrangement.edges, swept->under)->source];
        }
    }
    polyflow_arrangement_release(&arrangement);
    return status;
}

static polyflow_status find_parts(nesting *n, const polyflow_region *region) {
    size_t holes = 0;
    for (size_t k = 0; k < n->count; k++) {
        const polyflow_curve *curve = region->rings[k].curve;
        n->loops[k] = (polyflow_loop){curve->vertices, curve->size};
        n->outer[k] = curve->clockwise ? NO_INDEX : k;
        holes += curve->clockwise ? 1 : 0;
    }
    TRY(holes > 0 ? place_holes(n) : POLYFLOW_OK);
    for (size_t k = 0; k < n->count; k++) {
        const vec2 place = add(n->loops[k].x[0], region->origin);
        REQUIRE(n->outer[k] != NO_INDEX, POLYFLOW_ERROR_CROSSING,
                "the hole through (%.9g, %.9g) lies in no part of the region", place.x, place.y);
    }
    return POLYFLOW_OK;
}

/* A counting sort by part, with the outer rings first. */
static void put_in_order(nesting *n, polyflow_region *region) {
    for (size_t k = 0; k < n->count; k++) {
        n->place[n->outer[k] + 1]++;
    }
    for (size_t k = 0; k < n->count; k++) {
        n->place[k + 1] += n->place[k];
    }
    for (size_t k = 0; k < n->count; k++) {
        region->rings[k].part = n->place[n->outer[k]];
    }
    for (size_t k = 0; k < n->count; k++) {
        const polyflow_ring ring = region->rings[k];
        n->ordered[n->outer[k] == k ? ring.part : ++n->place[n->outer[k]]] = ring;
    }
    for (size_t k = 0; k < n->count; k++) {
        region->rings[k] = n->ordered[k];
    }
}

polyflow_status polyflow_region_nest(polyflow_region *region) {
    nesting prototype = {.count = region->count};
    nesting *n = polyflow_allocate_with_arrays(&prototype, sizeof *n, lay_out);
    if (n == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = find_parts(n, region);
    if (status == POLYFLOW_OK) {
        put_in_order(n, region);
    }
    free(n);
    return status;
}

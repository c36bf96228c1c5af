#include "topology/swallowtails.h"

#include "core/error.h"
#include "geometry/contact.h"
#include "geometry/fields/remap.h"
#include "geometry/tree.h"
#include "mesh/adaptive/zero_width.h"
#include "topology/winding.h"

#include <stdlib.h>

double polyflow_loop_width(polyflow_loop loop) {
    return 2 * fabs(polyflow_polygon_area(loop.x, loop.n)) /
           polyflow_polygon_length(loop.x, loop.n);
}

static size_t count_rings(const polyflow_loops *loops, double error, polyflow_loop *largest) {
    double largest_area = 0;
    for (size_t k = 0; k < loops->count; k++) {
        const double area = fabs(polyflow_polygon_area(loops->each[k].x, loops->each[k].n));
        *largest = area > largest_area ? loops->each[k] : *largest;
        largest_area = larger(area, largest_area);
    }
    size_t count = 0;
    for (size_t k = 0; k < loops->count; k++) {
        count +=
            loops->each[k].x == largest->x || polyflow_loop_width(loops->each[k]) >= SLIVER * error;
    }
    return count;
}

static polyflow_status adopt(polyflow_pool *pool, const polyflow_field_labels *labels,
                             polyflow_loop loop, double error, polyflow_carrier *ring) {
    const polyflow_carrier old = *ring;
    *ring = (polyflow_carrier){polyflow_pool_copy(pool, loop.x, loop.n, sizeof(vec2)), loop.n,
                               polyflow_pool_take(pool, labels->count * loop.n, sizeof(double)),
                               polyflow_pool_take(pool, loop.n, sizeof(vec2))};
    TRY_MEMORY(ring->x != NULL && ring->data != NULL && ring->bulge != NULL);
    /* Two sides that meet all along leave a spike, which rounding could turn inside out. */
    ring->n = polyflow_drop_spikes(ring->x, ring->n, 0);
    ring->n = polyflow_drop_short_edges(ring->x, ring->n, NO_LENGTH * error);
    return polyflow_remap(labels, &old, 1, ring, 1);
}

polyflow_status polyflow_cut_swallowtails(polyflow_pool *pool, const polyflow_field_labels *labels,
                                          bool is_hole, double error, polyflow_carrier *ring,
                                          size_t *count) {
    size_t edges[2];
    polyflow_tree *tree = polyflow_tree_take(pool, ring->n, TREE_FAST);
    TRY_MEMORY(tree != NULL);
    if (polyflow_contact_find(tree, ring->x, ring->n, edges) == POLYFLOW_CONTACT_NONE) {
        *count = (polyflow_polygon_area(ring->x, ring->n) < 0) == is_hole;
        return POLYFLOW_OK;
    }
    polyflow_loops *loops = NULL;
    TRY(polyflow_winding_boundary(&(polyflow_loop){ring->x, ring->n}, 1, is_hole ? 0 : 1, &loops));
    polyflow_loop largest = {NULL, 0};
    *count = count_rings(loops, error, &largest);
    const polyflow_status status =
        *count == 1 ? adopt(pool, labels, largest, error, ring) : POLYFLOW_OK;
    free(loops);
    return status;
}

/* Which rings come near each other. */
#ifndef POLYFLOW_GEOMETRY_PROXIMITY_H
#define POLYFLOW_GEOMETRY_PROXIMITY_H

#include "geometry/tree.h"

#include <polyflow/status.h>

/* A search tree over boxes in any order. */
typedef struct polyflow_box_index polyflow_box_index;

/* To free(); or null as for polyflow_allocate. It keeps a copy of the boxes. */
polyflow_box_index *polyflow_box_index_create(const box *boxes, size_t count);

/* Calls visit(i, j) for each box j that meets `bounds`. True if `visit` ended the search. */
bool polyflow_box_index_visit(const polyflow_box_index *index, box bounds, size_t i,
                              polyflow_pair_fn visit, void *context);

/* The same for the boxes that segment ab meets, where a does not lie to the right of b. */
bool polyflow_box_index_visit_along(const polyflow_box_index *index, vec2 a, vec2 b, size_t i,
                                    polyflow_pair_fn visit, void *context);

/* Visits, once each, the pairs i < j of boxes that meet, until `visit` returns true. O(count log
 * count) and the pairs. */
polyflow_status polyflow_visit_box_pairs(const box *boxes, size_t count, polyflow_pair_fn visit,
                                         void *context);

/* The next two take built trees, and do not allocate. */

/* Whether the two rings come within `margin` > 0 of each other. */
bool polyflow_rings_within(const polyflow_tree *a, const polyflow_tree *b, double margin);

/* Whether the two rings have a point in common, decided exactly; and if so, about where. */
bool polyflow_rings_meet(const polyflow_tree *a, const polyflow_tree *b, vec2 *place);

#endif

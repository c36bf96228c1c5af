/* The edges that the sweep line meets, from the bottom up: a list with a search tree over it. */
#ifndef POLYFLOW_TOPOLOGY_NODING_FRONT_H
#define POLYFLOW_TOPOLOGY_NODING_FRONT_H

#include "topology/noding/edges.h"

typedef struct {
    size_t below, above;
    size_t parent, child[2];
} polyflow_front_link;

/* There is a link for each edge. Indices are those of the edges, or NO_INDEX. */
typedef struct {
    polyflow_front_link *links;
    size_t root, lowest;
} polyflow_front;

/* Above NO_INDEX is the lowest edge. */
static inline size_t front_above(const polyflow_front *front, size_t e) {
    return e == NO_INDEX ? front->lowest : front->links[e].above;
}

/* Both take constant time on average. */
void polyflow_front_insert(polyflow_front *front, size_t e, size_t below);
void polyflow_front_remove(polyflow_front *front, size_t e);

/* The highest edge that passes below p. */
size_t polyflow_front_find(const polyflow_front *front, const polyflow_edges *edges, vec2 p);

#endif

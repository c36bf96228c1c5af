/* The tree is a treap (Seidel and Aragon, "Randomized search trees", 1996). */
#include "topology/noding/front.h"

static uint64_t priority_of(size_t e) {
    uint64_t bits = (uint64_t)e * 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 32U)) * 0xD6E8FEB86659FD93U;
    return bits ^ (bits >> 32U);
}

/* What points at e from above in the tree. */
static size_t *slot_of(polyflow_front *front, size_t e) {
    if (front->links[e].parent == NO_INDEX) {
        return &front->root;
    }
    size_t *child = front->links[front->links[e].parent].child;
    return child[0] == e ? &child[0] : &child[1];
}

static void hang(polyflow_front *front, size_t e, size_t parent, size_t *slot) {
    *slot = e;
    if (e != NO_INDEX) {
        front->links[e].parent = parent;
    }
}

static void rotate_up(polyflow_front *front, size_t e) {
    polyflow_front_link *links = front->links;
    const size_t parent = links[e].parent;
    const size_t side = links[parent].child[1] == e ? 1 : 0;
    hang(front, e, links[parent].parent, slot_of(front, parent));
    hang(front, links[e].child[1 - side], parent, &links[parent].child[side]);
    hang(front, parent, e, &links[e].child[1 - side]);
}

static void join(polyflow_front *front, size_t below, size_t above) {
    *(below == NO_INDEX ? &front->lowest : &front->links[below].above) = above;
    if (above != NO_INDEX) {
        front->links[above].below = below;
    }
}

void polyflow_front_insert(polyflow_front *front, size_t e, size_t below) {
    polyflow_front_link *links = front->links;
    const size_t above = front_above(front, below);
    links[e] = (polyflow_front_link){below, above, NO_INDEX, {NO_INDEX, NO_INDEX}};
    join(front, below, e);
    join(front, e, above);
    if (below != NO_INDEX && links[below].child[1] == NO_INDEX) {
        hang(front, e, below, &links[below].child[1]);
    } else {
        hang(front, e, above, above != NO_INDEX ? &links[above].child[0] : &front->root);
    }
    while (links[e].parent != NO_INDEX && priority_of(e) > priority_of(links[e].parent)) {
        rotate_up(front, e);
    }
}

void polyflow_front_remove(polyflow_front *front, size_t e) {
    const polyflow_front_link *link = &front->links[e];
    const size_t *child = link->child;
    while (child[0] != NO_INDEX && child[1] != NO_INDEX) {
        rotate_up(front, priority_of(child[0]) > priority_of(child[1]) ? child[0] : child[1]);
    }
    hang(front, child[0] != NO_INDEX ? child[0] : child[1], link->parent, slot_of(front, e));
    join(front, link->below, link->above);
}

size_t polyflow_front_find(const polyflow_front *front, const polyflow_edges *edges, vec2 p) {
    size_t found = NO_INDEX;
    for (size_t e = front->root; e != NO_INDEX;) {
        const bool below = polyflow_side_of_line(edge_at(edges, e)->a, edge_at(edges, e)->b, p) > 0;
        found = below ? e : found;
        e = front->links[e].child[below ? 1 : 0];
    }
    return found;
}

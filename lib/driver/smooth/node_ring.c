#include "driver/smooth/node_ring.h"

#include "core/error.h"
#include "driver/contact.h"
#include "geometry/polygon.h"
#include "mesh/nodes/polygons.h"
#include "schemes/smooth/sites.h"

#include <string.h>

enum {
    FIRST_NODES = 32,
    MOST_ROUNDS = 24,
    NODES_PER_FOLD = 8,
    VERTICES_PER_NODE = 4 /* at most, under a law that may have fine detail in place or direction */
};

static const double LOOSEST =
    1e-4; /* with fewer nodes than this tolerance takes, the order is not felt */
static const double MOST_TURN = 0.6;     /* at a vertex of a smooth polygon */
static const double SHARE_OF_GAP = 0.01; /* between a fixed count's edges and their arcs */

static const double THIN = 2.5; /* the size over the mean width */
static const double MOST_THINNESS = 100;

/* In errors allowed. The adaptive mesh leaves its vertices about one from their curve. */
static const double MOST_GAP = 8;
static const double MOST_MISS = 3;

/* Of the nodes that there are: how many may be wanted without a change, and in one change. */
static const double MOST_WANTED = 1.1;
static const double LEAST_WANTED = 0.85;
static const double MOST_GROWTH = 2;
static const double MOST_SHRINKAGE = 0.7;
static const double MOST_IMBALANCE = 1.3;

#define REQUIRE_SMOOTH(condition)                                                                  \
    REQUIRE(condition, POLYFLOW_ERROR_CONVERGENCE, "the curve is rough")

void polyflow_node_ring_release(polyflow_node_ring *ring) {
    polyflow_shape_release(&ring->shape);
    free(ring->mesh);
}

static polyflow_status reserve(polyflow_node_ring *ring, size_t m) {
    if (ring->mesh == NULL || ring->mesh->capacity < m) {
        TRY(polyflow_shape_reserve(&ring->shape, m + m / 2));
        polyflow_node_mesh *mesh = polyflow_node_mesh_create(m + m / 2);
        if (mesh == NULL) {
            return POLYFLOW_ERROR_MEMORY;
        }
        if (ring->mesh != NULL) {
            polyflow_node_mesh_copy(mesh, ring->mesh);
        }
        free(ring->mesh);
        ring->mesh = mesh;
    }
    return POLYFLOW_OK;
}

/* Writes the density of the polygon's vertices, and returns how many it has. */
static double vertex_density(polyflow_node_mesh *mesh, const polyflow_shape *polygon, double size,
                             polyflow_resolution goal) {
    const polyflow_nodes *nodes = &mesh->nodes;
    const bool adapts = goal.mesh == POLYFLOW_MESH_ADAPTIVE;
    const double flat = (adapts ? 0.3 : 0.1) / size;
    double total = 0;
    for (size_t j = 0; j < nodes->x.n; j++) {
        double density = 1;
        if (adapts || goal.mesh == POLYFLOW_MESH_CURVATURE) {
            density = sqrt(sqrt(square(nodes->curvature[j]) + square(flat)) /
                           (8 * goal.tolerance * size));
        }
        mesh->density[j] =
            nodes->speed[j] * (adapts ? larger(density, 1.2 / goal.max_edge) : density);
        total += mesh->density[j];
    }
    mesh->density[nodes->x.n] = mesh->density[0];
    return adapts ? larger(2 * FIRST_NODES, ceil(total)) : (double)polygon->now.n;
}

/* Too few nodes would take the law's own detail for a longer wave, and no roughness would show it.
 */
static double nodes_for_law(const polyflow_node_ring *ring, const polyflow_flow *flow,
                            double vertices) {
    const bool is_opaque =
        flow->local && reads(flow, (unsigned)POLYFLOW_READS_POSITION | POLYFLOW_READS_NORMAL);
    const double folds = larger((double)flow->energy.gamma.highest,
                                flow->has_mobility ? (double)flow->mobility.highest : 0);
    return smaller(vertices, larger(NODES_PER_FOLD * folds,
                                    is_opaque ? vertices / VERTICES_PER_NODE : ring->fewest));
}

/* The nodes do not keep the area place by place, and where a thin shape ends depends on it. */
static double thinness_of(const polyflow_state *state) {
    const double width = 2 * fabs(state->area) / state->length;
    return clamp(size_of(state) / (THIN * width) - 1, 0, MOST_THINNESS);
}

/* The number of nodes to go on with, or 0 if too many are needed. */
static size_t next_count(polyflow_node_ring *ring, const polyflow_shape *polygon, double size,
                         polyflow_resolution goal, double slack) {
    const polyflow_flow *flow = polygon->flow;
    const double m = (double)ring->mesh->nodes.x.n;
    const double vertices = goal.mesh == POLYFLOW_MESH_ADAPTIVE
                                ? vertex_density(ring->mesh, polygon, size, goal)
                                : (double)polygon->now.n;
    const double needed = polyflow_nodes_wanted(
        &ring->mesh->nodes, slack * smaller(larger(goal.tolerance, ring->finest), LOOSEST) * size /
                                (1 + ring->shape.thinness));
    if (!(smaller(MOST_GROWTH * m, needed) <= vertices) || vertices > (double)goal.vertex_limit) {
        return 0;
    }
    const double for_law = nodes_for_law(ring, flow, vertices);
    const double wanted = larger(needed, for_law);
    ring->own_count = for_law <= needed ? needed : smaller(needed, ring->own_count);
    if (wanted >= LEAST_WANTED * m && wanted <= MOST_WANTED * m) {
        return (size_t)m;
    }
    return polyflow_smooth_count(flow,
                                 (size_t)clamp(wanted + 1, MOST_SHRINKAGE * m, MOST_GROWTH * m));
}

static polyflow_status adopt_nodes(polyflow_node_ring *ring, const vec2 *x, size_t m) {
    memmove(ring->shape.now.x, x, m * sizeof *x);
    ring->shape.now.n = m;
    return polyflow_shape_measure(&ring->shape, &ring->shape.now);
}

static void stand_for(polyflow_node_ring *ring, const polyflow_shape *polygon) {
    ring->shape.flow = polygon->flow;
    ring->shape.origin = polygon->origin;
    ring->shape.may_cross = polygon->may_cross;
    ring->shape.is_hole = polygon->is_hole;
}

polyflow_status polyflow_node_ring_resume(polyflow_node_ring *ring, const polyflow_shape *polygon,
                                          const vec2 *nodes, size_t m) {
    stand_for(ring, polygon);
    TRY(reserve(ring, m));
    return adopt_nodes(ring, nodes, m);
}

polyflow_status polyflow_node_ring_fit(polyflow_node_ring *ring, polyflow_shape *polygon,
                                       polyflow_resolution goal) {
    const polyflow_measured_polygon from = {polygon->now.x, polygon->now.n, polygon->work->scratch};
    const double size = size_of(&polygon->now);
    const bool adapts = goal.mesh == POLYFLOW_MESH_ADAPTIVE;
    REQUIRE_SMOOTH(!polygon->now.sharp && from.n >= FIRST_NODES / 2);
    const polyflow_coarseness coarseness = polyflow_survey_polygon(from);
    REQUIRE_SMOOTH(coarseness.turn <= MOST_TURN &&
                   (!adapts || coarseness.gap <= MOST_GAP * goal.tolerance * size));
    ring->finest = adapts ? 0 : SHARE_OF_GAP * coarseness.gap / size;
    ring->fewest = 0;
    ring->shape.thinness = thinness_of(&polygon->now);
    stand_for(ring, polygon);
    const double error =
        MOST_MISS * larger(goal.tolerance, ring->finest) * size / (1 + ring->shape.thinness);
    size_t m = polyflow_smooth_count(polygon->flow, FIRST_NODES);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        TRY(reserve(ring, m));
        if (round > 0) {
            polyflow_find_targets(ring->mesh, m);
        }
        polyflow_sample_polygon(ring->mesh, from, m, round == 0);
        const size_t next = next_count(ring, polygon, size, goal, adapts ? MOST_MISS : 1);
        REQUIRE_SMOOTH(next > 0);
        if (next <= m && polyflow_nodes_follow(ring->mesh, from, error)) {
            return adopt_nodes(ring, ring->mesh->nodes.x.level[0], m);
        }
        REQUIRE_SMOOTH(isfinite(polyflow_node_density(ring->mesh)) && m < from.n);
        m = next > m ? next : polyflow_smooth_count(polygon->flow, m + m / 2);
    }
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE, "the curve is rough");
}

polyflow_status polyflow_node_ring_respace(polyflow_node_ring *ring, const polyflow_shape *polygon,
                                           polyflow_resolution goal, bool *changed) {
    polyflow_state *now = &ring->shape.now;
    *changed = false;
    ring->shape.thinness = thinness_of(now);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        polyflow_nodes_set(&ring->mesh->nodes, now->x, now->n);
        const size_t m = next_count(ring, polygon, size_of(now), goal, 1);
        REQUIRE_SMOOTH(m > 0);
        if (round > 0 && m <= now->n) {
            return POLYFLOW_OK;
        }
        TRY(reserve(ring, m));
        const double imbalance = polyflow_node_density(ring->mesh);
        REQUIRE_SMOOTH(isfinite(imbalance));
        if (m == now->n && imbalance <= MOST_IMBALANCE) {
            return POLYFLOW_OK;
        }
        polyflow_respace_nodes(ring->mesh, m, now->x);
        TRY(adopt_nodes(ring, now->x, m));
        *changed = true;
    }
    return FAILURE(POLYFLOW_ERROR_CONVERGENCE, "the curve is rough");
}

polyflow_status polyflow_node_ring_write(polyflow_node_ring *ring, polyflow_shape *polygon,
                                         polyflow_resolution goal) {
    polyflow_nodes_set(&ring->mesh->nodes, ring->shape.now.x, ring->shape.now.n);
    const double vertices = vertex_density(ring->mesh, polygon, size_of(&ring->shape.now), goal);
    REQUIRE_SMOOTH(vertices <= (double)goal.vertex_limit);
    const size_t n = (size_t)vertices;
    TRY(polyflow_shape_reserve(polygon, n));
    double *place = polygon->work->scratch;
    const bool keeps = goal.mesh == POLYFLOW_MESH_KEEP;
    if (keeps) {
        (void)polyflow_survey_polygon((polyflow_measured_polygon){polygon->now.x, n, place});
    }
    const double share = 1 / (keeps ? place[n] : vertices);
    for (size_t i = 0; i < n; i++) {
        place[i] = share * (keeps ? place[i] : (double)(ptrdiff_t)i);
    }
    polyflow_find_places(ring->mesh, n, place);
    polyflow_write_polygon(&ring->mesh->nodes, place, n, polygon->next.x);
    polygon->next.n = n;
    return POLYFLOW_OK;
}

/* The curve keeps between two polygons that stand off the nodes by twice the sag of their chords.
 */
bool polyflow_node_ring_nears_contact(polyflow_node_ring *ring) {
    polyflow_shape *shape = &ring->shape;
    const vec2 *x = shape->next.x;
    const size_t m = shape->spare.n = shape->next.n;
    if (!stops_at_contact(shape) && shape->flow->domain == NULL) {
        return false;
    }
    for (int side = -1; side <= 1; side += 2) {
        for (size_t j = 0; j < m; j++) {
            const vec2 in = edge_of(x, m, j);
            const vec2 chord = add(in, edge_of(x, m, after(j, m)));
            const double sag = fabs(cross(in, chord)) / (4 * dot(chord, chord));
            shape->spare.x[j] = combine(1, x[j], 2 * side * sag, turn_right(chord));
        }
        if (polyflow_makes_contact(shape, &shape->spare)) {
            return true;
        }
    }
    return false;
}

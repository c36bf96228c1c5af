#include "core/error.h"
#include "geometry/fields/remap.h"
#include "mesh/arcs/arcs.h"

static const double NO_LENGTH = 1e-3; /* in errors allowed */

/* The bulge over the chord: from which on an arc is split, and from which on it is no parabola that
 * can be trusted. At a quarter it would double back. */
static const double BENT = 0.1;
static const double FOLDED = 0.2;

polyflow_status polyflow_arcs_take(const polyflow_arc_mesh *mesh, size_t n,
                                   polyflow_carrier *ring) {
    *ring =
        (polyflow_carrier){polyflow_pool_take(mesh->pool, n, sizeof(vec2)), n,
                           polyflow_pool_take(mesh->pool, mesh->labels->count * n, sizeof(double)),
                           polyflow_pool_take(mesh->pool, n + 1, sizeof(vec2))};
    TRY_MEMORY(ring->x != NULL && ring->data != NULL && ring->bulge != NULL);
    return POLYFLOW_OK;
}

static bool bulges_beyond(polyflow_carrier ring, size_t i, double share) {
    const vec2 chord = edge_of(ring.x, ring.n, i);
    return dot(ring.bulge[i], ring.bulge[i]) > square(share) * dot(chord, chord);
}

static bool are_apart(const polyflow_arc_mesh *mesh, vec2 a, vec2 b) {
    return dot(sub(a, b), sub(a, b)) > square(NO_LENGTH * mesh->error);
}

/* Adds the starts of the pieces of the arc that leaves vertex i. */
static void add_pieces(const polyflow_arc_mesh *mesh, polyflow_carrier old, size_t i, size_t pieces,
                       polyflow_carrier *ring, double *source) {
    const size_t end = after(i, old.n);
    const vec2 chord = edge_of(old.x, old.n, end);
    const double share = 1 / (double)pieces;
    const vec2 bulge = scale(bulges_beyond(old, end, FOLDED) ? 0 : square(share), old.bulge[end]);
    /* A field is linear in the length, which does not keep step with s where the arc is stretched.
     */
    const double lead = bulges_beyond(old, end, FOLDED) || pieces == 1
                            ? 0
                            : dot(old.bulge[end], chord) / dot(chord, chord);
    for (size_t piece = 0; piece < pieces; piece++) {
        const double s = (double)piece * share;
        const vec2 point = add(old.x[i], combine(s, chord, 4 * s * (1 - s), old.bulge[end]));
        if (ring->n == 0 || are_apart(mesh, point, ring->x[ring->n - 1])) {
            source[ring->n] = (double)i + s + 4 * s * (1 - s) * lead;
            ring->x[ring->n++] = point;
        }
        ring->bulge[ring->n] = bulge;
    }
}

polyflow_status polyflow_split_arcs(const polyflow_arc_mesh *mesh, const size_t *pieces,
                                    polyflow_carrier *ring) {
    const polyflow_carrier old = *ring;
    size_t most = 0;
    for (size_t i = 0; i < old.n; i++) {
        most += pieces[i];
    }
    TRY(polyflow_arcs_take(mesh, most, ring));
    double *source = polyflow_pool_take(mesh->pool, most, sizeof *source);
    TRY_MEMORY(source != NULL);
    ring->n = 0;
    for (size_t i = 0; i < old.n; i++) {
        add_pieces(mesh, old, i, pieces[after(i, old.n)], ring, source);
    }
    while (ring->n > 1 && !are_apart(mesh, ring->x[ring->n - 1], ring->x[0])) {
        ring->n--;
    }
    REQUIRE(ring->n >= 3, POLYFLOW_ERROR_CONVERGENCE, "the curve collapsed");
    ring->bulge[0] = ring->bulge[ring->n];
    return polyflow_remap_along(mesh->labels, old, source, *ring);
}

static double pieces_wanted(const polyflow_arc_mesh *mesh, polyflow_carrier ring, size_t i,
                            bool fully) {
    const vec2 bulge = ring.bulge[i];
    if (bulges_beyond(ring, i, FOLDED)) {
        return norm(bulge) > mesh->error ? 2 : 1;
    }
    if (!fully) {
        return 1;
    }
    const vec2 chord = edge_of(ring.x, ring.n, i);
    const double squared = dot(chord, chord);
    const double least =
        bulges_beyond(ring, i, BENT) && dot(bulge, bulge) > square(mesh->error) ? 2 : 1;
    if (squared <= square(mesh->longest) &&
        square(cross(chord, bulge)) <= square(mesh->error) * squared) {
        return least;
    }
    return larger(least,
                  ceil(larger(sqrt(squared) / mesh->longest, sqrt(sag_of(ring, i) / mesh->error))));
}

polyflow_status polyflow_refine_arcs(const polyflow_arc_mesh *mesh, bool fully,
                                     polyflow_carrier *ring) {
    size_t *pieces = polyflow_pool_take(mesh->pool, ring->n, sizeof *pieces);
    TRY_MEMORY(pieces != NULL);
    double total = 0;
    bool changes = false;
    for (size_t i = 0; i < ring->n; i++) {
        const double wanted = pieces_wanted(mesh, *ring, i, fully);
        total += wanted;
        if (fully && total > (double)mesh->vertex_limit && total > (double)(i + 1)) {
            return POLYFLOW_STOP_VERTEX_LIMIT;
        }
        pieces[i] = (size_t)wanted;
        changes = changes || wanted > 1 || bulges_beyond(*ring, i, FOLDED) ||
                  !are_apart(mesh, ring->x[i], ring->x[before(i, ring->n)]);
    }
    return changes ? polyflow_split_arcs(mesh, pieces, ring) : POLYFLOW_OK;
}

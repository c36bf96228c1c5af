#include "core/error.h"
#include "geometry/fields/remap.h"
#include "mesh/arcs/arcs.h"

enum {
    FEWEST_VERTICES = 12
};

/* Of what the mesh allows. A sag is made good by a later split, but a misfit stays, and a flow may
 * stretch it. */
static const double MOST_SAG = 0.5;
static const double MOST_LENGTH = 0.6;
static const double MOST_MISFIT = 1.0 / 32;

/* A field may lose this many tolerances of its range, or any detail below this share of the longest
 * chord. */
static const double MOST_DETAIL = 10;
static const double FINEST_DETAIL = 1.0 / 64;

polyflow_merger polyflow_merger_at(polyflow_carrier ring, size_t i) {
    const size_t next = after(i, ring.n);
    const vec2 in = edge_of(ring.x, ring.n, i);
    const vec2 out = edge_of(ring.x, ring.n, next);
    const vec2 chord = add(in, out);
    const double length = norm(chord);
    if (dot(in, chord) <= 0 || dot(out, chord) <= 0) {
        return (polyflow_merger){length, 0, smaller(norm(in), norm(out))};
    }
    const vec2 known[3] = {combine(0.5, in, 1, ring.bulge[i]), in,
                           add(in, combine(0.5, out, 1, ring.bulge[next]))};
    double profile[3];
    double height[3];
    size_t central = 1;
    for (size_t k = 0; k < 3; k++) {
        const double s = dot(known[k], chord) / square(length);
        profile[k] = 4 * s * (1 - s);
        height[k] = cross(known[k], chord) / length;
    }
    for (size_t k = 0; k < 3; k++) {
        central = profile[k] > profile[central] ? k : central;
    }
    polyflow_merger merger = {length, height[central] / profile[central], 0};
    for (size_t k = 0; k < 3; k++) {
        merger.misfit = larger(fabs(height[k] - merger.height * profile[k]), merger.misfit);
    }
    return merger;
}

static vec2 merged_bulge(polyflow_carrier ring, size_t i) {
    const polyflow_merger merger = polyflow_merger_at(ring, i);
    const vec2 chord = sub(ring.x[after(i, ring.n)], ring.x[before(i, ring.n)]);
    return scale(merger.height != 0 ? merger.height / merger.length : 0, turn_right(chord));
}

polyflow_status polyflow_merge_arcs(const polyflow_arc_mesh *mesh, const bool *dropped,
                                    polyflow_carrier *ring) {
    const polyflow_carrier old = *ring;
    TRY(polyflow_arcs_take(mesh, old.n, ring));
    double *source = polyflow_pool_take(mesh->pool, old.n, sizeof *source);
    TRY_MEMORY(source != NULL);
    ring->n = 0;
    for (size_t i = 0; i < old.n; i++) {
        if (!dropped[i]) {
            const size_t last = before(i, old.n);
            source[ring->n] = (double)i;
            ring->bulge[ring->n] = dropped[last] ? merged_bulge(old, last) : old.bulge[i];
            ring->x[ring->n++] = old.x[i];
        }
    }
    return polyflow_remap_along(mesh->labels, old, source, *ring);
}

static bool is_needless(const polyflow_arc_mesh *mesh, polyflow_carrier ring, size_t i,
                        double detail) {
    const vec2 chord = sub(ring.x[after(i, ring.n)], ring.x[before(i, ring.n)]);
    const double squared = dot(chord, chord);
    const bool is_detail = detail * mesh->size > MOST_DETAIL * mesh->error;
    if (squared == 0 ||
        squared > square((is_detail ? FINEST_DETAIL : MOST_LENGTH) * mesh->longest) ||
        square(cross(edge_of(ring.x, ring.n, i), chord)) >
            square(MOST_SAG * mesh->error) * squared) {
        return false;
    }
    const polyflow_merger merger = polyflow_merger_at(ring, i);
    return fabs(merger.height) <= MOST_SAG * mesh->error &&
           merger.misfit <= MOST_MISFIT * mesh->error;
}

polyflow_status polyflow_coarsen_arcs(const polyflow_arc_mesh *mesh, polyflow_carrier *ring) {
    bool *dropped = polyflow_pool_take(mesh->pool, ring->n, sizeof *dropped);
    double *detail = polyflow_pool_take(mesh->pool, ring->n, sizeof *detail);
    TRY_MEMORY(dropped != NULL && detail != NULL);
    for (;;) {
        const size_t n = ring->n;
        size_t count = 0;
        polyflow_field_detail(mesh->labels, *ring, detail);
        memset(dropped, 0, n * sizeof *dropped);
        for (size_t i = 0; i < n && n - count > FEWEST_VERTICES; i++) {
            dropped[i] = !dropped[before(i, n)] && !dropped[after(i, n)] &&
                         is_needless(mesh, *ring, i, detail[i]);
            count += dropped[i];
        }
        TRY(count > 0 ? polyflow_merge_arcs(mesh, dropped, ring) : POLYFLOW_OK);
        if (count < n / 8 + 1) {
            return POLYFLOW_OK;
        }
    }
}

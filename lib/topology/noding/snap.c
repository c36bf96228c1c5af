/* Snap rounding (Hobby, "Practical segment intersection with finite precision output", 1999): a
 * pixel is hot if it holds a vertex or a crossing, and each edge is led through the centre of every
 * hot pixel that it passes. */
#include "topology/noding/snap.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/proximity.h"
#include "topology/noding/cuts.h"

#include <float.h>

typedef struct {
    polyflow_edges *edges;
    polyflow_cuts cuts;
    polyflow_list centres; /* of the hot pixels */
    polyflow_status status;
} snapping;

static bool is_involved(const polyflow_edges *edges, size_t i) {
    return edges->involved[edge_at(edges, i)->source];
}

static double pitch_for(const polyflow_edges *edges, int coarseness) {
    double magnitude = DBL_MIN;
    for (size_t i = 0; i < edges->list.count; i++) {
        if (is_involved(edges, i)) {
            const polyflow_edge *e = edge_at(edges, i);
            magnitude = larger(magnitude, box_magnitude(box_of(e->a, e->b)));
        }
    }
    return ldexp(DBL_EPSILON, ilogb(magnitude) + coarseness);
}

static polyflow_status round_vertices(polyflow_edges *edges, double pitch) {
    for (size_t i = 0; i < edges->list.count; i++) {
        if (is_involved(edges, i)) {
            polyflow_edge *e = edge_at(edges, i);
            *e = piece_of(*e, round_to_grid(e->a, pitch), round_to_grid(e->b, pitch));
        }
    }
    return polyflow_edges_tidy(edges);
}

static polyflow_status cut_at_crossings(snapping *s) {
    polyflow_sweep *sweep = NULL;
    TRY(polyflow_sweep_edges(s->edges, &sweep));
    const polyflow_status status = polyflow_cuts_find(&s->cuts, s->edges, sweep);
    free(sweep);
    return status;
}

static bool point_precedes(const void *a, const void *b) {
    return precedes(*(const vec2 *)a, *(const vec2 *)b);
}

static polyflow_status find_hot_pixels(snapping *s) {
    TRY(polyflow_list_reserve(&s->centres, 2 * s->edges->list.count + s->cuts.list.count));
    vec2 *centres = s->centres.items;
    size_t count = 0;
    for (size_t i = 0; i < s->edges->list.count; i++) {
        if (is_involved(s->edges, i)) {
            centres[count++] = edge_at(s->edges, i)->a;
            centres[count++] = edge_at(s->edges, i)->b;
        }
    }
    for (size_t k = 0; k < s->cuts.list.count; k++) {
        centres[count++] = ((const polyflow_cut *)s->cuts.list.items)[k].point;
    }
    TRY(polyflow_sort(centres, count, sizeof *centres, point_precedes));
    for (size_t k = 0; k < count; k++) {
        if (k == 0 || !same_point(centres[k], centres[k - 1])) {
            centres[s->centres.count++] = centres[k];
        }
    }
    return POLYFLOW_OK;
}

/* A pixel holds its left and lower sides, so a corner on the line counts as just left of it. */
static bool corner_is_above(const polyflow_edge *e, vec2 corner) {
    const int side = polyflow_side_of_line(e->a, e->b, corner);
    return side != 0 ? side > 0 : e->b.y > e->a.y;
}

static bool line_passes_pixel(const polyflow_edge *e, vec2 centre, double pitch) {
    const vec2 to_corner = {e->b.y > e->a.y ? -pitch / 2 : pitch / 2, pitch / 2};
    return corner_is_above(e, add(centre, to_corner)) &&
           !corner_is_above(e, sub(centre, to_corner));
}

static bool visit_pixel(size_t i, size_t k, void *context) {
    snapping *s = context;
    const vec2 centre = ((const vec2 *)s->centres.items)[k];
    if (line_passes_pixel(edge_at(s->edges, i), centre, s->cuts.pitch)) {
        s->status = polyflow_cuts_add(&s->cuts, s->edges, i, centre);
    }
    return s->status != POLYFLOW_OK;
}

static polyflow_box_index *index_pixels(const polyflow_list *centres, double pitch) {
    box *boxes = polyflow_allocate(centres->count, sizeof *boxes);
    if (boxes == NULL) {
        return NULL;
    }
    for (size_t k = 0; k < centres->count; k++) {
        const vec2 centre = ((const vec2 *)centres->items)[k];
        const vec2 half = {pitch / 2, pitch / 2};
        boxes[k] = (box){sub(centre, half), add(centre, half)};
    }
    polyflow_box_index *index = polyflow_box_index_create(boxes, centres->count);
    free(boxes);
    return index;
}

static polyflow_status cut_at_hot_pixels(snapping *s) {
    polyflow_box_index *index = index_pixels(&s->centres, s->cuts.pitch);
    if (index == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    for (size_t i = 0; i < s->edges->list.count && s->status == POLYFLOW_OK; i++) {
        if (is_involved(s->edges, i)) {
            const polyflow_edge *e = edge_at(s->edges, i);
            polyflow_box_index_visit_along(index, e->a, e->b, i, visit_pixel, s);
        }
    }
    free(index);
    return s->status;
}

static polyflow_status snap(snapping *s) {
    TRY(round_vertices(s->edges, s->cuts.pitch));
    TRY(cut_at_crossings(s));
    TRY(find_hot_pixels(s));
    TRY(cut_at_hot_pixels(s));
    return polyflow_cuts_apply(&s->cuts, s->edges);
}

polyflow_status polyflow_snap_round(polyflow_edges *edges, int coarseness) {
    snapping s = {edges,
                  {LIST_OF(polyflow_cut), 0, SIZE_MAX, pitch_for(edges, coarseness)},
                  LIST_OF(vec2),
                  POLYFLOW_OK};
    const polyflow_status status = snap(&s);
    free(s.cuts.list.items);
    free(s.centres.items);
    return status;
}

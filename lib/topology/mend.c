#include "topology/mend.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/contact.h"
#include "geometry/outline.h"
#include "geometry/polygon.h"
#include "geometry/predicates.h"
#include "topology/winding.h"

#include <stdio.h>

typedef struct {
    polyflow_loops loops;
    polyflow_loop loop;
    size_t source;
    vec2 x[];
} single_loop;

void polyflow_reverse_loops(polyflow_loops *loops) {
    for (size_t k = 0; k < loops->count; k++) {
        /* The vertices are in the same allocation, and so may be written. */
        vec2 *x = (vec2 *)((char *)loops + ((const char *)loops->each[k].x - (char *)loops));
        for (size_t i = 1, j = loops->each[k].n - 1; i < j; i++, j--) {
            const vec2 held = x[i];
            x[i] = x[j];
            x[j] = held;
        }
    }
}

bool polyflow_loop_has_area(polyflow_loop loop) {
    polyflow_outline outline;
    return polyflow_outline_survey(&loop.x->x, loop.n, &outline) == POLYFLOW_OK &&
           polyflow_outline_has_area(&outline, loop.x, loop.n);
}

/* Drops exact duplicates alone, and a closing point that is off by rounding. */
static size_t copy_distinct(polyflow_loop points, const polyflow_outline *outline, vec2 *x) {
    const size_t end = same_point(points.x[0], points.x[points.n - 1]) ? points.n : outline->count;
    size_t n = 0;
    for (size_t i = 0; i < end; i++) {
        if (n == 0 || !same_point(points.x[i], x[n - 1])) {
            x[n++] = points.x[i];
        }
    }
    return same_point(x[0], x[n - 1]) ? n - 1 : n;
}

static vec2 place_of_contact(polyflow_loop loop, const size_t edges[2]) {
    const vec2 a = loop.x[edges[0]];
    const vec2 b = loop.x[after(edges[0], loop.n)];
    const vec2 c = loop.x[edges[1]];
    const vec2 d = loop.x[after(edges[1], loop.n)];
    if (polyflow_segments_cross(a, b, c, d)) {
        return polyflow_crossing_point(a, b, c, d);
    }
    return on_segment(a, b, c) ? c : a;
}

/* Points that differ by rounding are dropped only from a ring that is not simple with them, since
 * another ring may touch them. */
static polyflow_status clean(single_loop *ring, polyflow_loop points,
                             const polyflow_outline *outline, polyflow_contact *contact,
                             vec2 *place) {
    polyflow_contact_workspace *workspace = NULL;
    TRY(polyflow_contact_create(points.n, &workspace));
    size_t edges[2] = {0, 0};
    ring->loop = (polyflow_loop){ring->x, copy_distinct(points, outline, ring->x)};
    ring->loops = (polyflow_loops){1, &ring->loop, &ring->source};
    *contact = polyflow_contact_find(workspace, ring->x, ring->loop.n, edges);
    if (*contact != POLYFLOW_CONTACT_NONE && outline->kept < ring->loop.n) {
        polyflow_outline_clean(outline, ring->x);
        ring->loop.n = outline->kept;
        *contact = polyflow_contact_find(workspace, ring->x, ring->loop.n, edges);
    }
    polyflow_contact_destroy(workspace);
    *place = place_of_contact(ring->loop, edges);
    return POLYFLOW_OK;
}

/* The result may be the ring itself. */
static polyflow_status bound(single_loop *ring, polyflow_loop points,
                             const polyflow_outline *outline, bool repair, polyflow_loops **out) {
    polyflow_contact contact = POLYFLOW_CONTACT_NONE;
    vec2 place;
    TRY(clean(ring, points, outline, &contact, &place));
    REQUIRE(repair || contact != POLYFLOW_CONTACT_CROSS, POLYFLOW_ERROR_CROSSING,
            "it crosses itself at (%.9g, %.9g)", place.x, place.y);
    if (contact != POLYFLOW_CONTACT_NONE) {
        return polyflow_nonzero_boundary(&ring->loop, 1, out);
    }
    if (polyflow_simple_ring_is_clockwise(ring->x, ring->loop.n)) {
        polyflow_reverse_loops(&ring->loops);
    }
    *out = &ring->loops;
    return POLYFLOW_OK;
}

/* Loop by loop, since the signed areas of a ring's lobes can cancel. */
static bool has_area(const polyflow_loops *loops) {
    for (size_t k = 0; k < loops->count; k++) {
        if (polyflow_loop_has_area(loops->each[k])) {
            return true;
        }
    }
    return false;
}

static polyflow_status mend(polyflow_loop points, bool repair, polyflow_loops **out) {
    polyflow_outline outline;
    TRY(polyflow_outline_survey((const double *)points.x, points.n, &outline));
    single_loop *ring = polyflow_allocate(1, sizeof *ring + points.n * sizeof(vec2));
    if (ring == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    polyflow_loops *loops = NULL;
    const polyflow_status status = bound(ring, points, &outline, repair, &loops);
    if (loops != &ring->loops) {
        free(ring);
    }
    TRY(status);
    if (!has_area(loops)) {
        free(loops);
        return FAILURE(POLYFLOW_ERROR_DEGENERATE, "it encloses no area");
    }
    *out = loops;
    return POLYFLOW_OK;
}

static polyflow_status name_ring(polyflow_status status, polyflow_loop points, size_t number) {
    char cause[256];
    char start[64] = "";
    snprintf(cause, sizeof cause, "%s", polyflow_last_error());
    if (points.n > 0 && status == POLYFLOW_ERROR_DEGENERATE) {
        snprintf(start, sizeof start, ", from (%.9g, %.9g)", points.x[0].x, points.x[0].y);
    }
    const bool mendable = status == POLYFLOW_ERROR_DEGENERATE || status == POLYFLOW_ERROR_CROSSING;
    return FAILURE(status, "ring %zu (counted from 0)%s: %s%s", number, start, cause,
                   mendable ? "; mend it, or pass POLYFLOW_REPAIR" : "");
}

polyflow_status polyflow_mend_ring(polyflow_loop points, size_t number, bool repair,
                                   polyflow_loops **out) {
    polyflow_loops *loops = NULL;
    const polyflow_status status = mend(points, repair, &loops);
    if (status != POLYFLOW_OK && !(repair && status == POLYFLOW_ERROR_DEGENERATE)) {
        return status == POLYFLOW_ERROR_MEMORY ? status : name_ring(status, points, number);
    }
    *out = loops;
    return POLYFLOW_OK;
}

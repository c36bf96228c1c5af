#include "flows/common/carried.h"

static double at_source(const polyflow_carried *carried, size_t k, size_t i) {
    const size_t vertex = (size_t)carried->source[i];
    const double start = field_at(carried->labels, carried->ring, k, vertex);
    const double end = field_at(carried->labels, carried->ring, k, after(vertex, carried->ring.n));
    return start + (carried->source[i] - (double)vertex) * (end - start);
}

/* An amount has stretched with the sites' own polygon. */
static double at_vertex(const polyflow_carried *carried, const polyflow_sites *sites,
                        const size_t *ends, size_t k, size_t i) {
    const double held = carried->ring.data[k * sites->count + i];
    return carried->labels->kind[k] == POLYFLOW_FIELD_AMOUNT
               ? held / vertex_span((const vec2 *)sites->polygon + ends[0], ends[1] - ends[0],
                                    i - ends[0])
               : held;
}

static double at_site(const polyflow_carried *carried, const polyflow_sites *sites,
                      const size_t *ends, size_t k, size_t i) {
    if (carried->source != NULL) {
        return at_source(carried, k, i);
    }
    const double here = at_vertex(carried, sites, ends, k, i);
    return sites->on_edges
               ? (at_vertex(carried, sites, ends, k, before(i, sites->count)) + here) / 2
               : here;
}

const double *polyflow_sites_field(const polyflow_sites *sites, const char *name) {
    polyflow_carried *carried = sites != NULL && name != NULL ? sites->carried : NULL;
    if (!carries_fields(carried)) {
        return NULL;
    }
    const size_t k = polyflow_find_field(carried->labels, name);
    if (k == carried->labels->count) {
        return NULL;
    }
    carried->was_read = true;
    double *seen = carried->seen + k * sites->count;
    const size_t *ends = sites->ring_start;
    for (size_t i = 0; i < sites->count; i++) {
        ends += i == ends[1];
        seen[i] = at_site(carried, sites, ends, k, i);
    }
    return seen;
}

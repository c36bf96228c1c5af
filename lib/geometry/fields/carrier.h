/* A ring with what rides on it, as the library holds it while the ring moves. */
#ifndef POLYFLOW_GEOMETRY_FIELDS_CARRIER_H
#define POLYFLOW_GEOMETRY_FIELDS_CARRIER_H

#include "geometry/polygon.h"

#include <polyflow/fields.h>

enum {
    FIELD_NAME_SIZE = 64
};

typedef struct {
    size_t count;
    polyflow_field_kind kind[POLYFLOW_MAX_FIELDS];
    char name[POLYFLOW_MAX_FIELDS][FIELD_NAME_SIZE];
} polyflow_field_labels;

/* Amounts are lumped: a vertex holds its density times its span. So the data stays as it is however
 * the vertices move, and no move can change a total. */
typedef struct {
    vec2 *x;
    size_t n;
    double *data; /* n for each field */
    vec2 *bulge;  /* null, or from the middle of each edge to that of the arc which it stands for */
} polyflow_carrier;

/* Half of the two edges at vertex i. */
static inline double vertex_span(const vec2 *x, size_t n, size_t i) {
    return (norm(edge_of(x, n, i)) + norm(edge_of(x, n, after(i, n)))) / 2;
}

/* Field k at vertex i, as the caller knows it. */
static inline double field_at(const polyflow_field_labels *labels, polyflow_carrier ring, size_t k,
                              size_t i) {
    const double held = ring.data[k * ring.n + i];
    const double span =
        labels->kind[k] == POLYFLOW_FIELD_AMOUNT ? vertex_span(ring.x, ring.n, i) : 1;
    return span > 0 ? held / span : 0;
}

/* The index of a field, or the count if there is none of that name. */
size_t polyflow_find_field(const polyflow_field_labels *labels, const char *name);

/* From the caller's form of the data to the lumped one, and back. */
void polyflow_lump(const polyflow_field_labels *labels, polyflow_carrier ring);
void polyflow_unlump(const polyflow_field_labels *labels, polyflow_carrier ring);

/* For each vertex: how far any field would be off without it, relative to that field's range. */
void polyflow_field_detail(const polyflow_field_labels *labels, polyflow_carrier ring,
                           double *detail);

#endif

#include "geometry/fields/carrier.h"

#include "core/scalar.h"

#include <string.h>

size_t polyflow_find_field(const polyflow_field_labels *labels, const char *name) {
    size_t k = 0;
    while (k < labels->count && strcmp(labels->name[k], name) != 0) {
        k++;
    }
    return k;
}

void polyflow_lump(const polyflow_field_labels *labels, polyflow_carrier ring) {
    for (size_t k = 0; k < labels->count; k++) {
        for (size_t i = 0; labels->kind[k] == POLYFLOW_FIELD_AMOUNT && i < ring.n; i++) {
            ring.data[k * ring.n + i] *= vertex_span(ring.x, ring.n, i);
        }
    }
}

void polyflow_unlump(const polyflow_field_labels *labels, polyflow_carrier ring) {
    for (size_t k = 0; k < labels->count; k++) {
        for (size_t i = 0; i < ring.n; i++) {
            ring.data[k * ring.n + i] = field_at(labels, ring, k, i);
        }
    }
}

/* An amount is measured from zero, since stretching leaves ripples on an even one. */
static double range_of(const polyflow_field_labels *labels, polyflow_carrier ring, size_t k) {
    double low = labels->kind[k] == POLYFLOW_FIELD_AMOUNT ? 0 : INFINITY;
    double high = -low;
    for (size_t i = 0; i < ring.n; i++) {
        const double value = field_at(labels, ring, k, i);
        low = smaller(low, value);
        high = larger(high, value);
    }
    return larger(high - low, 1e-6 * fabs(high));
}

void polyflow_field_detail(const polyflow_field_labels *labels, polyflow_carrier ring,
                           double *detail) {
    const size_t n = ring.n;
    memset(detail, 0, n * sizeof *detail);
    for (size_t k = 0; k < labels->count; k++) {
        const double range = range_of(labels, ring, k);
        double last = field_at(labels, ring, k, n - 1);
        double here = field_at(labels, ring, k, 0);
        for (size_t i = 0; range > 0 && i < n; i++) {
            const double next = field_at(labels, ring, k, after(i, n));
            const double share = norm(edge_of(ring.x, n, i)) / (2 * vertex_span(ring.x, n, i));
            detail[i] = larger(fabs(last + share * (next - last) - here) / range, detail[i]);
            last = here;
            here = next;
        }
    }
}

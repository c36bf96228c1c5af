#include "geometry/fields/attached.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/pool.h"
#include "geometry/fields/remap.h"

const polyflow_field_labels *polyflow_labels_of(const polyflow_attached_fields *fields) {
    static const polyflow_field_labels NONE = {0};
    return fields != NULL ? &fields->labels : &NONE;
}

polyflow_status polyflow_attached_create(const polyflow_field_labels *labels, size_t capacity,
                                         polyflow_attached_fields **out) {
    *out = NULL;
    if (labels->count > 0) {
        *out = polyflow_allocate(1, sizeof **out + labels->count * capacity * sizeof(double));
        TRY_MEMORY(*out != NULL);
        (*out)->labels = *labels;
    }
    return POLYFLOW_OK;
}

static polyflow_status remap_copy(polyflow_pool *pool, const polyflow_attached_fields *fields,
                                  const vec2 *x, size_t n, vec2 shift, polyflow_carrier new) {
    const polyflow_field_labels *labels = &fields->labels;
    const polyflow_carrier old = {
        polyflow_pool_take(pool, n, sizeof *x), n,
        polyflow_pool_copy(pool, fields->values, labels->count * n, sizeof(double)), NULL};
    TRY_MEMORY(old.x != NULL && old.data != NULL);
    for (size_t i = 0; i < n; i++) {
        old.x[i] = sub(x[i], shift);
    }
    polyflow_lump(labels, old);
    TRY(polyflow_remap(labels, &old, 1, &new, 1));
    polyflow_unlump(labels, new);
    return POLYFLOW_OK;
}

polyflow_status polyflow_attached_remap(const polyflow_attached_fields *fields, const vec2 *x,
                                        size_t n, vec2 *y, size_t m, vec2 shift,
                                        polyflow_attached_fields **out) {
    if (fields == NULL) {
        return POLYFLOW_OK;
    }
    TRY(polyflow_attached_create(&fields->labels, m, out));
    polyflow_pool pool = {0};
    const polyflow_status status =
        *out != NULL
            ? remap_copy(&pool, fields, x, n, shift, (polyflow_carrier){y, m, (*out)->values, NULL})
            : POLYFLOW_OK;
    polyflow_pool_drain(&pool);
    return status;
}

void polyflow_attached_stretch(polyflow_attached_fields *fields, const vec2 *x, const vec2 *y,
                               size_t n) {
    for (size_t k = 0; fields != NULL && k < fields->labels.count; k++) {
        for (size_t i = 0; fields->labels.kind[k] == POLYFLOW_FIELD_AMOUNT && i < n; i++) {
            fields->values[k * n + i] *= vertex_span(x, n, i) / vertex_span(y, n, i);
        }
    }
}

#include "geometry/curve.h"

#include "core/error.h"
#include "core/memory.h"
#include "geometry/contact.h"
#include "geometry/fields/attached.h"
#include "geometry/outline.h"
#include "geometry/polygon.h"

#include <string.h>

polyflow_status polyflow_curve_allocate(size_t n, unsigned flags, polyflow_curve **out) {
    polyflow_curve *curve = polyflow_allocate(1, sizeof *curve);
    if (curve == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    *curve = (polyflow_curve){.size = n, .capacity = n, .flags = flags};
    curve->vertices = polyflow_allocate(n, sizeof(vec2));
    curve->tree = polyflow_tree_create(n, TREE_SMALL);
    if (curve->vertices == NULL || curve->tree == NULL) {
        polyflow_curve_destroy(curve);
        return POLYFLOW_ERROR_MEMORY;
    }
    *out = curve;
    return POLYFLOW_OK;
}

void polyflow_curve_replace(polyflow_curve *curve, polyflow_curve *successor) {
    const polyflow_curve old = *curve;
    *curve = *successor;
    *successor = old;
    polyflow_curve_destroy(successor);
}

polyflow_status polyflow_curve_remesh(polyflow_curve *curve, polyflow_curve *successor) {
    const polyflow_status status = polyflow_attached_remap(
        curve->fields, curve->vertices, curve->size, successor->vertices, successor->size,
        sub(successor->origin, curve->origin), &successor->fields);
    if (status == POLYFLOW_OK) {
        polyflow_curve_replace(curve, successor);
    } else {
        polyflow_curve_destroy(successor);
    }
    return status;
}

static polyflow_status copy_with_room(const polyflow_curve *curve, size_t capacity,
                                      polyflow_curve **out) {
    const polyflow_field_labels *labels = polyflow_labels_of(curve->fields);
    polyflow_curve *copy = NULL;
    TRY(polyflow_curve_allocate(capacity, curve->flags, &copy));
    if (polyflow_attached_create(labels, capacity, &copy->fields) != POLYFLOW_OK) {
        polyflow_curve_destroy(copy);
        return POLYFLOW_ERROR_MEMORY;
    }
    memcpy(copy->vertices, curve->vertices, curve->size * sizeof(vec2));
    if (copy->fields != NULL) {
        memcpy(copy->fields->values, curve->fields->values,
               labels->count * curve->size * sizeof(double));
    }
    copy->size = curve->size;
    copy->origin = curve->origin;
    copy->clockwise = curve->clockwise;
    *out = copy;
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_reserve(polyflow_curve *curve, size_t n) {
    if (n <= curve->capacity) {
        return POLYFLOW_OK;
    }
    polyflow_curve *larger_one = NULL;
    TRY(copy_with_room(curve, n + n / 4, &larger_one));
    polyflow_curve_replace(curve, larger_one);
    return POLYFLOW_OK;
}

/* Takes the outline's kept points `x`, which may be the curve's own, unless their shape is bad. */
static polyflow_status fill(polyflow_curve *curve, const polyflow_outline *outline, const vec2 *x) {
    TRY(polyflow_outline_check_shape(outline, x, curve->flags, curve->tree));
    polyflow_attached_stretch(curve->fields, curve->vertices, x, curve->size);
    curve->origin = polyflow_outline_origin(outline);
    for (size_t i = 0; i < curve->size; i++) {
        curve->vertices[i] = sub(x[i], curve->origin);
    }
    curve->clockwise = polyflow_polygon_area(curve->vertices, curve->size) < 0;
    return POLYFLOW_OK;
}

static polyflow_status create_from(const polyflow_outline *outline, unsigned flags,
                                   polyflow_curve **out) {
    polyflow_curve *curve = NULL;
    TRY(polyflow_curve_allocate(outline->kept, flags, &curve));
    polyflow_outline_clean(outline, curve->vertices);
    const polyflow_status status = fill(curve, outline, curve->vertices);
    if (status != POLYFLOW_OK) {
        polyflow_curve_destroy(curve);
        return status;
    }
    *out = curve;
    return POLYFLOW_OK;
}

static polyflow_status refill(polyflow_curve *curve, const polyflow_outline *outline) {
    if (outline->kept == curve->size && outline->count == curve->size) {
        return fill(curve, outline, outline->points);
    }
    polyflow_curve *successor = NULL;
    TRY(create_from(outline, curve->flags, &successor));
    return polyflow_curve_remesh(curve, successor);
}

polyflow_status polyflow_curve_set_vertices(polyflow_curve *curve, const double *xy, size_t n) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(xy);
    polyflow_outline outline;
    TRY(polyflow_outline_survey(xy, n, &outline));
    polyflow_status status = refill(curve, &outline);
    /* A flow may have taken the curve through itself, and the host must still be able to edit it.
     */
    size_t edges[2];
    if (status == POLYFLOW_ERROR_CROSSING &&
        polyflow_contact_find(curve->tree, curve->vertices, curve->size, edges) ==
            POLYFLOW_CONTACT_CROSS) {
        const unsigned flags = curve->flags;
        curve->flags |= POLYFLOW_ALLOW_CROSSING;
        status = refill(curve, &outline);
        curve->flags = flags;
    }
    return status;
}

int polyflow_curve_is_clockwise(const polyflow_curve *curve) {
    return curve != NULL && curve->clockwise;
}

polyflow_status polyflow_curve_create_with(const double *xy, size_t n, unsigned flags,
                                           polyflow_curve **out) {
    REQUIRE_POINTER(xy);
    REQUIRE_POINTER(out);
    REQUIRE(flags <= POLYFLOW_ALLOW_CROSSING, POLYFLOW_ERROR_RANGE,
            "%s: flags is %u, which is no sum of polyflow_curve_flags", __func__, flags);
    polyflow_outline outline;
    TRY(polyflow_outline_survey(xy, n, &outline));
    return create_from(&outline, flags, out);
}

polyflow_status polyflow_curve_create(const double *xy, size_t n, polyflow_curve **out) {
    return polyflow_curve_create_with(xy, n, 0, out);
}

polyflow_status polyflow_curve_copy(const polyflow_curve *curve, polyflow_curve **out) {
    REQUIRE_POINTER(curve);
    REQUIRE_POINTER(out);
    return copy_with_room(curve, curve->size, out);
}

void polyflow_curve_destroy(polyflow_curve *curve) {
    if (curve != NULL) {
        free(curve->vertices);
        free(curve->tree);
        free(curve->fields);
        free(curve);
    }
}

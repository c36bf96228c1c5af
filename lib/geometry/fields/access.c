/* Setting and reading fields by name. */
#include "core/error.h"
#include "core/memory.h"
#include "core/scalar.h"
#include "geometry/fields/attached.h"
#include "geometry/region.h"

#include <string.h>

/* What the caller sets. Its values are null if the field is to go. */
typedef struct {
    const char *name;
    polyflow_field_kind kind;
    const double *values;
} field;

static polyflow_status check_name(const char *name) {
    size_t length = 0;
    while (length < FIELD_NAME_SIZE && name[length] >= ' ' && name[length] <= '~') {
        length++;
    }
    REQUIRE(length > 0 && length < FIELD_NAME_SIZE && name[length] == '\0', POLYFLOW_ERROR_RANGE,
            "a field's name must be 1 to %d printable ASCII characters", FIELD_NAME_SIZE - 1);
    REQUIRE(strcmp(name, "curvature") != 0 && strcmp(name, "normal") != 0, POLYFLOW_ERROR_RANGE,
            "a field cannot be called \"%s\": files for ParaView have an array of that name", name);
    return POLYFLOW_OK;
}

static polyflow_status check(field *given, size_t count, size_t vertices) {
    REQUIRE(given->name != NULL && (given->values != NULL || count == 0), POLYFLOW_ERROR_NULL,
            "cannot set the field: %s null",
            given->name == NULL ? "its name is" : "its values are");
    TRY(check_name(given->name));
    REQUIRE((unsigned)given->kind <= POLYFLOW_FIELD_AMOUNT, POLYFLOW_ERROR_RANGE,
            "%d is not a polyflow_field_kind", (int)given->kind);
    REQUIRE(count == 0 || count == vertices, POLYFLOW_ERROR_RANGE,
            "the field \"%s\" has %zu values, but there are %zu vertices", given->name, count,
            vertices);
    const size_t bad = first_not_finite(given->values, count);
    REQUIRE(bad >= count, POLYFLOW_ERROR_NOT_FINITE,
            "value %zu of the field \"%s\" is %g; it must be finite", bad, given->name,
            given->values[bad]);
    given->values = count > 0 ? given->values : NULL;
    return POLYFLOW_OK;
}

static bool has_field(const polyflow_curve *curve, const char *name) {
    const polyflow_field_labels *labels = polyflow_labels_of(curve->fields);
    return polyflow_find_field(labels, name) < labels->count;
}

static void add_label(polyflow_field_labels *labels, const char *name, polyflow_field_kind kind) {
    labels->kind[labels->count] = kind;
    memcpy(labels->name[labels->count++], name, strlen(name) + 1);
}

/* The curve's fields as they will be, but for the values of the given one. */
static polyflow_status relabel(const polyflow_curve *curve, field given,
                               polyflow_attached_fields **out) {
    const polyflow_field_labels *old = polyflow_labels_of(curve->fields);
    polyflow_field_labels labels = {0};
    for (size_t k = 0; k < old->count; k++) {
        if (strcmp(old->name[k], given.name) != 0) {
            add_label(&labels, old->name[k], old->kind[k]);
        }
    }
    const size_t kept = labels.count;
    if (given.values != NULL) {
        REQUIRE(kept < POLYFLOW_MAX_FIELDS, POLYFLOW_ERROR_LIMIT,
                "cannot add the field \"%s\": there are %d already", given.name,
                POLYFLOW_MAX_FIELDS);
        add_label(&labels, given.name, given.kind);
    }
    TRY(polyflow_attached_create(&labels, curve->capacity, out));
    for (size_t k = 0; *out != NULL && k < kept; k++) {
        memcpy((*out)->values + k * curve->size,
               curve->fields->values + polyflow_find_field(old, labels.name[k]) * curve->size,
               curve->size * sizeof(double));
    }
    return POLYFLOW_OK;
}

/* All rings get their room before any of them changes. */
static polyflow_status relabel_rings(const polyflow_ring *rings, size_t count, field given) {
    polyflow_attached_fields **made = polyflow_allocate(count, sizeof(polyflow_attached_fields *));
    TRY_MEMORY(made != NULL);
    polyflow_status status = POLYFLOW_OK;
    for (size_t k = 0; status == POLYFLOW_OK && k < count; k++) {
        status = relabel(rings[k].curve, given, &made[k]);
    }
    for (size_t k = 0; k < count; k++) {
        free(status == POLYFLOW_OK ? rings[k].curve->fields : made[k]);
        rings[k].curve->fields = status == POLYFLOW_OK ? made[k] : rings[k].curve->fields;
    }
    free(made);
    return status;
}

static polyflow_status set_on_rings(const polyflow_ring *rings, size_t ring_count, field given,
                                    size_t count) {
    size_t vertices = 0;
    for (size_t k = 0; k < ring_count; k++) {
        vertices += rings[k].curve->size;
    }
    TRY(check(&given, count, vertices));
    if (ring_count > 0 && has_field(rings->curve, given.name) != (given.values != NULL)) {
        TRY(relabel_rings(rings, ring_count, given));
    }
    for (size_t k = 0; given.values != NULL && k < ring_count; k++) {
        const polyflow_curve *curve = rings[k].curve;
        const size_t index = polyflow_find_field(&curve->fields->labels, given.name);
        curve->fields->labels.kind[index] = given.kind;
        memcpy(curve->fields->values + index * curve->size, given.values,
               curve->size * sizeof(double));
        given.values += curve->size;
    }
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_set_field(polyflow_curve *curve, const char *name,
                                         polyflow_field_kind kind, const double *values,
                                         size_t count) {
    REQUIRE_POINTER(curve);
    return set_on_rings(&(polyflow_ring){.curve = curve}, 1, (field){name, kind, values}, count);
}

polyflow_status polyflow_region_set_field(polyflow_region *region, const char *name,
                                          polyflow_field_kind kind, const double *values,
                                          size_t count) {
    REQUIRE_POINTER(region);
    return set_on_rings(region->rings, region->count, (field){name, kind, values}, count);
}

static polyflow_status find_values(const polyflow_curve *curve, const char *name,
                                   const double **values) {
    REQUIRE(curve != NULL && name != NULL, POLYFLOW_ERROR_NULL,
            "cannot read the field: the %s is null", curve == NULL ? "curve" : "name");
    REQUIRE(has_field(curve, name), POLYFLOW_ERROR_RANGE, "the curve has no field \"%.80s\"", name);
    *values =
        curve->fields->values + polyflow_find_field(&curve->fields->labels, name) * curve->size;
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_get_field(const polyflow_curve *curve, const char *name,
                                         double *values, size_t max_vertices) {
    REQUIRE_POINTER(values);
    const double *stored = NULL;
    TRY(find_values(curve, name, &stored));
    REQUIRE(curve->size <= max_vertices, POLYFLOW_ERROR_RANGE,
            "%s: the curve has %zu vertices, but there is room for %zu", __func__, curve->size,
            max_vertices);
    memcpy(values, stored, curve->size * sizeof *values);
    return POLYFLOW_OK;
}

polyflow_status polyflow_curve_field_total(const polyflow_curve *curve, const char *name,
                                           double *total) {
    REQUIRE_POINTER(total);
    const double *values = NULL;
    TRY(find_values(curve, name, &values));
    compensated sum = {0, 0};
    for (size_t i = 0; i < curve->size; i++) {
        accumulate(&sum, values[i] * vertex_span(curve->vertices, curve->size, i));
    }
    *total = total_of(sum);
    return POLYFLOW_OK;
}

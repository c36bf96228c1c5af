#include "driver/shape.h"

#include "core/error.h"
#include "core/memory.h"
#include "flows/common/survey.h"
#include "geometry/fields/attached.h"
#include "geometry/fields/remap.h"
#include "geometry/polygon.h"
#include "geometry/predicates.h"

#include <string.h>

static const double VANISHED = 1e-3; /* of the curve's full size */

/* Beyond any curve that can be created, and well short of overflow in a step. */
static const double LONGEST_CURVE = 1e60;

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_shape_workspace *work = owner;
    for (size_t k = 0; k < 3; k++) {
        work->vertices[k] = TAKE(arena, work->capacity, vec2);
        work->bulges[k] = TAKE(arena, work->has_bulges ? work->capacity : 0, vec2);
        work->data[k] = TAKE(arena, work->fields * work->capacity, double);
    }
    work->seen = TAKE(arena, work->fields * work->capacity, double);
    work->scratch = TAKE(arena, 3 * work->capacity, double);
    work->fate = TAKE(arena, work->capacity, unsigned char);
}

static void move_in(polyflow_shape *shape, const polyflow_shape_workspace *work) {
    const polyflow_state now = shape->now;
    if (shape->work != NULL) {
        memcpy(work->vertices[0], now.x, now.n * sizeof(vec2));
        memcpy(work->bulges[0], now.bulge, now.curved ? now.n * sizeof(vec2) : 0);
        memcpy(work->data[0], now.data, now.fields * now.n * sizeof(double));
    }
    polyflow_state *states[] = {&shape->now, &shape->next, &shape->spare};
    for (size_t k = 0; k < 3; k++) {
        states[k]->x = work->vertices[k];
        states[k]->bulge = work->bulges[k];
        states[k]->data = work->data[k];
    }
}

static polyflow_status reserve(polyflow_shape *shape, size_t n, size_t fields) {
    const polyflow_shape_workspace *old = shape->work;
    if (old != NULL && old->capacity >= n && old->fields >= fields) {
        return POLYFLOW_OK;
    }
    polyflow_shape_workspace prototype = {
        .capacity = old != NULL && old->capacity > n ? old->capacity : n,
        .fields = fields,
        .has_bulges =
            shape->flow != NULL && is_pointwise(shape->flow) && may_be_advective(shape->flow)};
    n = prototype.capacity;
    TRY(polyflow_contact_create(n, &prototype.contact));
    polyflow_shape_workspace *work =
        polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (work == NULL) {
        polyflow_contact_destroy(prototype.contact);
        return POLYFLOW_ERROR_MEMORY;
    }
    work->field =
        (polyflow_size_field){work->scratch, work->scratch + n, work->scratch + 2 * n, false};
    move_in(shape, work);
    polyflow_shape_release(shape);
    shape->work = work;
    return POLYFLOW_OK;
}

polyflow_status polyflow_shape_reserve(polyflow_shape *shape, size_t n) {
    return reserve(shape, n, shape->labels.count);
}

polyflow_status polyflow_shape_label(polyflow_shape *shape, const polyflow_field_labels *labels) {
    if (labels->count + shape->labels.count > 0) {
        TRY(reserve(shape, 3, labels->count));
        shape->labels = *labels;
        shape->now.fields = shape->next.fields = shape->spare.fields = labels->count;
    }
    return POLYFLOW_OK;
}

void polyflow_shape_show_fields(const polyflow_shape *shape) {
    *shape->flow->carried = (polyflow_carried){
        .labels = &shape->labels, .ring = carrier_of(&shape->now), .seen = shape->work->seen};
}

polyflow_status polyflow_shape_remap(const polyflow_shape *shape, polyflow_carrier from,
                                     const polyflow_state *to) {
    return polyflow_remap(&shape->labels, &from, 1,
                          &(polyflow_carrier){to->x, to->n, to->data, NULL}, 1);
}

void polyflow_shape_release(polyflow_shape *shape) {
    if (shape->work != NULL) {
        polyflow_contact_destroy(shape->work->contact);
    }
    free(shape->work);
}

static void measure(const polyflow_shape *shape, polyflow_state *state) {
    const size_t n = state->n;
    double shortest = INFINITY;
    double longest = 0;
    double sharpest = INFINITY;
    vec2 e = edge_of(state->x, n, n - 1);
    for (size_t i = 0; i < n; i++) {
        const vec2 e_before = e;
        e = edge_of(state->x, n, i);
        sharpest = smaller(dot(e_before, e), sharpest);
        shortest = smaller(dot(e, e), shortest);
        longest = larger(dot(e, e), longest);
    }
    state->sharp = sharpest < 0;
    state->touches = false;
    state->shortest = sqrt(shortest);
    state->longest = sqrt(longest);
    state->length = polyflow_polygon_length(state->x, n);
    state->area = polyflow_polygon_area(state->x, n);
    state->energy = energy_in(shape, state);
}

static double enclosed_area(const polyflow_shape *shape, const polyflow_state *state) {
    return shape->is_hole ? -state->area : state->area;
}

polyflow_status polyflow_shape_measure(const polyflow_shape *shape, polyflow_state *state) {
    measure(shape, state);
    REQUIRE(state->length <= LONGEST_CURVE && isfinite(state->area), POLYFLOW_ERROR_CONVERGENCE,
            "the curve blew up");
    REQUIRE(state->shortest > 0, POLYFLOW_ERROR_CONVERGENCE, "an edge collapsed");
    REQUIRE(enclosed_area(shape, state) > 0 || shape->may_cross, POLYFLOW_ERROR_CONVERGENCE,
            "the curve turned inside out");
    return POLYFLOW_OK;
}

static bool holds(const polyflow_shape *shape, const polyflow_curve *curve) {
    const vec2 *x = shape->now.x;
    bool same =
        shape->loaded && shape->now.n == curve->size && same_point(shape->origin, curve->origin);
    if (!curve->clockwise) {
        return same && memcmp((const void *)x, curve->vertices, curve->size * sizeof *x) == 0;
    }
    for (size_t i = 0; same && i < curve->size; i++) {
        same = same_point(x[i], curve->vertices[caller_index(curve, i)]);
    }
    return same;
}

void polyflow_shape_keep_measures(polyflow_shape *shape) {
    shape->kept_area = shape->now.area;
    shape->kept_length = shape->now.length;
}

polyflow_curve_change polyflow_shape_load(polyflow_shape *shape, const polyflow_curve *curve) {
    polyflow_state *now = &shape->now;
    shape->may_cross = (curve->flags & POLYFLOW_ALLOW_CROSSING) != 0;
    if (holds(shape, curve)) {
        return CURVE_UNCHANGED;
    }
    for (size_t i = 0; i < curve->size; i++) {
        now->x[i] = curve->vertices[caller_index(curve, i)];
    }
    now->n = curve->size;
    now->curved = false;
    measure(shape, now);
    /* A curve of about the same length is the old one edited, and inherits its past. */
    const bool edited = fabs(log2(now->length / shape->last_length)) < 1;
    const polyflow_curve_change unrelated = shape->last_length > 0 ? CURVE_REPLACED : CURVE_FIRST;
    shape->full_area = larger(edited ? shape->full_area : 0, enclosed_area(shape, now));
    shape->full_length = larger(edited ? shape->full_length : 0, now->length);
    shape->last_length = now->length;
    polyflow_shape_keep_measures(shape);
    shape->origin = curve->origin;
    shape->loaded = true;
    shape->known_simple = false;
    return edited ? CURVE_EDITED : unrelated;
}

void polyflow_shape_unload(polyflow_shape *shape) {
    shape->loaded = false;
    shape->last_length = 0;
}

static void write_fields(const polyflow_shape *shape, polyflow_curve *curve) {
    const size_t n = curve->size;
    for (size_t k = 0; curve->fields != NULL && k < shape->labels.count; k++) {
        for (size_t i = 0; i < n; i++) {
            curve->fields->values[k * n + caller_index(curve, i)] =
                field_at(&shape->labels, carrier_of(&shape->now), k, i);
        }
    }
}

void polyflow_shape_commit(polyflow_shape *shape, polyflow_curve *curve) {
    swap_states(&shape->now, &shape->next);
    curve->size = shape->now.n;
    for (size_t i = 0; i < curve->size; i++) {
        curve->vertices[caller_index(curve, i)] = shape->now.x[i];
    }
    write_fields(shape, curve);
    shape->next.curved = shape->spare.curved = false;
    shape->last_length = shape->now.length;
    shape->known_simple = stops_at_contact(shape) && !shape->now.touches;
}

/* Where a curve may cross itself, its area can pass through zero. */
bool polyflow_shape_has_vanished(const polyflow_shape *shape, const polyflow_state *state) {
    return shape->may_cross ? state->length < VANISHED * shape->full_length
                            : enclosed_area(shape, state) < square(VANISHED) * shape->full_area;
}

polyflow_status polyflow_shape_check_extent(polyflow_shape *shape) {
    const double extent = shape->now.length / shape->full_length;
    if (!polyflow_shape_has_vanished(shape, &shape->now)) {
        return POLYFLOW_OK;
    }
    shape->last_length = INFINITY; /* whatever curve comes next is a new one */
    /* One that has lost its area but not its length has collapsed onto itself. */
    return extent < sqrt(VANISHED) ? POLYFLOW_STOP_VANISHED : POLYFLOW_STOP_CONTACT;
}

polyflow_status polyflow_shape_vanish(polyflow_shape *shape) {
    shape->full_area = INFINITY;
    return polyflow_shape_check_extent(shape);
}

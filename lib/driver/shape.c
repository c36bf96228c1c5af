#include "driver/shape.h"

#include "core/error.h"
#include "core/memory.h"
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
    }
    work->scratch = TAKE(arena, 3 * work->capacity, double);
    work->fate = TAKE(arena, work->capacity, unsigned char);
}

polyflow_status polyflow_shape_reserve(polyflow_shape *shape, size_t n) {
    if (shape->work != NULL && shape->work->capacity >= n) {
        return POLYFLOW_OK;
    }
    polyflow_shape_workspace prototype = {.capacity = n};
    TRY(polyflow_contact_create(n, &prototype.contact));
    polyflow_shape_workspace *work =
        polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (work == NULL) {
        polyflow_contact_destroy(prototype.contact);
        return POLYFLOW_ERROR_MEMORY;
    }
    work->field = (polyflow_size_field){work->scratch, work->scratch + n, work->scratch + 2 * n};
    if (shape->work != NULL) {
        memcpy(work->vertices[0], shape->now.x, shape->now.n * sizeof(vec2));
    }
    shape->now.x = work->vertices[0];
    shape->next.x = work->vertices[1];
    shape->spare.x = work->vertices[2];
    polyflow_shape_release(shape);
    shape->work = work;
    return POLYFLOW_OK;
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

void polyflow_shape_commit(polyflow_shape *shape, polyflow_curve *curve) {
    swap_states(&shape->now, &shape->next);
    curve->size = shape->now.n;
    for (size_t i = 0; i < curve->size; i++) {
        curve->vertices[caller_index(curve, i)] = shape->now.x[i];
    }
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

/* Between the caller's curve and the stepper's own copy, which runs counter-clockwise. Work is done
 * on the copy alone, so a failed call leaves the curve as it was. */
#include "core/error.h"
#include "core/memory.h"
#include "driver/stepper.h"
#include "geometry/predicates.h"

#include <string.h>

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_room *room = owner;
    room->now.x = TAKE(arena, room->n, vec2);
    room->next.x = TAKE(arena, room->n, vec2);
    room->spare.x = TAKE(arena, room->n, vec2);
    room->scratch = TAKE(arena, 2 * room->n, double);
}

static polyflow_status create_room(size_t n, polyflow_room **out) {
    polyflow_room prototype = {.n = n};
    TRY(polyflow_contact_create(n, &prototype.contact));
    *out = polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
    if (*out == NULL) {
        polyflow_contact_destroy(prototype.contact);
        return POLYFLOW_ERROR_MEMORY;
    }
    return POLYFLOW_OK;
}

void polyflow_room_destroy(polyflow_room *room) {
    if (room != NULL) {
        polyflow_contact_destroy(room->contact);
    }
    free(room);
}

void polyflow_stepper_drop_workspaces(polyflow_stepper *stepper) {
    for (polyflow_scheme scheme = 0; (int)scheme < SCHEMES; scheme++) {
        if (stepper->workspaces[scheme] != NULL) {
            polyflow_method_of(scheme)->destroy(stepper->workspaces[scheme]);
            stepper->workspaces[scheme] = NULL;
        }
    }
}

void polyflow_stepper_drop_history(polyflow_stepper *stepper) {
    void *workspace = present_workspace(stepper);
    if (workspace != NULL && polyflow_method_of(stepper->scheme)->forget != NULL) {
        polyflow_method_of(stepper->scheme)->forget(workspace);
    }
}

static polyflow_status resize(polyflow_stepper *stepper, size_t n) {
    polyflow_room *room = NULL;
    TRY(create_room(n, &room));
    const polyflow_status status = polyflow_flow_prepare(stepper->flow, n);
    if (status != POLYFLOW_OK) {
        polyflow_room_destroy(room);
        return status;
    }
    polyflow_stepper_drop_workspaces(stepper);
    polyflow_room_destroy(stepper->room);
    stepper->room = room;
    stepper->loaded = false;
    return POLYFLOW_OK;
}

static polyflow_status select_scheme(polyflow_stepper *stepper, polyflow_scheme scheme) {
    if (stepper->workspaces[scheme] == NULL) {
        const polyflow_setup setup = {.flow = stepper->flow,
                                      .count = stepper->room->n,
                                      .solver = stepper->options.solver,
                                      .tableau = &stepper->options.tableau,
                                      .counters = stepper->counters};
        void *workspace = NULL;
        TRY(polyflow_method_of(scheme)->create(&setup, &workspace));
        stepper->workspaces[scheme] = workspace;
    }
    if (scheme != stepper->scheme) {
        polyflow_stepper_drop_history(stepper);
        stepper->scheme = scheme;
        stepper->kept_area = stepper->room->now.area;
    }
    return POLYFLOW_OK;
}

static bool holds(const polyflow_stepper *stepper, const polyflow_curve *curve) {
    const vec2 *x = stepper->room->now.x;
    bool same = stepper->loaded && same_point(stepper->origin, curve->origin);
    if (!curve->clockwise) {
        return same && memcmp((const void *)x, curve->vertices, curve->size * sizeof *x) == 0;
    }
    for (size_t i = 0; same && i < curve->size; i++) {
        same = same_point(x[i], curve->vertices[caller_index(curve, i)]);
    }
    return same;
}

static void adopt(polyflow_stepper *stepper, const polyflow_curve *curve) {
    polyflow_state *now = &stepper->room->now;
    for (size_t i = 0; i < curve->size; i++) {
        now->x[i] = curve->vertices[caller_index(curve, i)];
    }
    polyflow_measure(stepper, now);
    /* A curve of about the same length is the old one edited, and inherits its past. */
    const bool edited = fabs(log2(now->length / stepper->last_length)) < 1;
    if (!edited && stepper->last_length > 0 && !stepper->next_step_given) {
        stepper->next_step = 0;
    }
    stepper->full_area = larger(edited ? stepper->full_area : 0, now->area);
    stepper->full_length = larger(edited ? stepper->full_length : 0, now->length);
    stepper->progress = (polyflow_progress){.travel = edited ? stepper->progress.travel : 0};
    stepper->last_length = now->length;
    stepper->kept_area = now->area;
    stepper->origin = curve->origin;
    stepper->loaded = true;
    polyflow_stepper_drop_history(stepper);
}

polyflow_status polyflow_stepper_load(polyflow_stepper *stepper, const polyflow_curve *curve,
                                      polyflow_scheme scheme) {
    if (stepper->room == NULL || stepper->room->n != curve->size) {
        TRY(resize(stepper, curve->size));
    }
    TRY(select_scheme(stepper, scheme));
    stepper->may_cross = (curve->flags & POLYFLOW_ALLOW_CROSSING) != 0;
    if (!holds(stepper, curve)) {
        adopt(stepper, curve);
    }
    return POLYFLOW_OK;
}

void polyflow_stepper_commit(polyflow_stepper *stepper, polyflow_curve *curve, double dt) {
    polyflow_room *room = stepper->room;
    const polyflow_state old = room->now;
    room->now = room->next;
    room->next = old;
    for (size_t i = 0; i < curve->size; i++) {
        curve->vertices[caller_index(curve, i)] = room->now.x[i];
    }
    stepper->last_length = room->now.length;
    stepper->progress.checked_simple = stops_at_contact(stepper);
    accumulate(&stepper->time, dt);
    stepper->next_step_given = false;
    stepper->counters[POLYFLOW_COUNT_STEPS]++;
}

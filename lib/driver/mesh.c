/* Keeps the mesh of a run healthy. A step keeps the edges' proportions, so they are changed between
 * steps, and only when the area can be restored exactly, the step as a whole still lowers the
 * energy, and the shape changes by little beside how far it has moved. */
#include "driver/stepper.h"
#include "geometry/density.h"
#include "geometry/polygon.h"
#include "geometry/respace.h"

#include <string.h>

enum {
    WAIT = 3 /* steps after a try that came to nothing */
};

/* The largest share of an edge over the smallest, up to which a mesh is left alone. */
static const double EVEN_ENOUGH = 1.05;
static const double GRADED_ENOUGH = 1.5;

static const double SHARE_OF_TRAVEL = 0.05;
static const double AREA_EXACT = 1e-14;
static const double COLLAPSED = 1e-6; /* of the mean edge */

/* Leaves each edge's share of the vertices in the scratch. */
static const double *shares_of(const polyflow_stepper *stepper, const polyflow_state *state) {
    const polyflow_room *room = stepper->room;
    double *share = room->scratch;
    if (stepper->options.mesh == POLYFLOW_MESH_CURVATURE) {
        polyflow_density_shares(state->x, room->n, room->scratch + room->n, share);
        return share;
    }
    for (size_t i = 0; i < room->n; i++) {
        share[i] = norm(edge_of(state->x, room->n, i)) / state->length;
    }
    return share;
}

static double imbalance_of(const polyflow_stepper *stepper, const polyflow_state *state) {
    if (stepper->options.mesh != POLYFLOW_MESH_CURVATURE) {
        return state->longest / state->shortest;
    }
    const double *share = shares_of(stepper, state);
    double least = INFINITY;
    double most = 0;
    for (size_t i = 0; i < stepper->room->n; i++) {
        least = smaller(least, share[i]);
        most = larger(most, share[i]);
    }
    return most / least;
}

/* Puts `room->spare` in the place of `room->next` if it is lawful and much better balanced. */
static bool adopt_spare(polyflow_stepper *stepper, double imbalance) {
    polyflow_room *room = stepper->room;
    const polyflow_state *spare = &room->spare;
    const double area = keeps_area(stepper->flow) ? stepper->kept_area : room->next.area;
    if (!polyflow_polygon_restore_area(spare->x, room->n, area) ||
        polyflow_measure_step(stepper, &room->spare) != POLYFLOW_OK ||
        fabs(spare->area - area) > AREA_EXACT * fabs(area) ||
        square(imbalance_of(stepper, spare)) > imbalance ||
        (declares(stepper->flow, POLYFLOW_SHORTENS) && !polyflow_descends(stepper, spare)) ||
        polyflow_makes_contact(stepper, spare) || polyflow_tangles(stepper, &room->next, spare)) {
        return false;
    }
    const polyflow_state unspread = room->next;
    room->next = room->spare;
    room->spare = unspread;
    stepper->counters[POLYFLOW_COUNT_REMESHES]++;
    polyflow_stepper_drop_history(stepper);
    return true;
}

static bool try_respacing(polyflow_stepper *stepper, double imbalance, bool overdue) {
    polyflow_room *room = stepper->room;
    polyflow_progress *progress = &stepper->progress;
    const double harm =
        polyflow_respace(room->next.x, room->n, shares_of(stepper, &room->next), room->spare.x);
    const bool affordable = harm <= allowed_error(stepper) + SHARE_OF_TRAVEL * progress->travel;
    if (!(overdue || affordable) || !adopt_spare(stepper, imbalance)) {
        return false;
    }
    progress->travel = larger(0, progress->travel - harm / SHARE_OF_TRAVEL);
    return true;
}

/* A polygon of a few vertices comes to rest with uneven edges, and has corners only. */
static bool try_evening(polyflow_stepper *stepper, double imbalance) {
    polyflow_room *room = stepper->room;
    memcpy(room->spare.x, room->next.x, room->n * sizeof(vec2));
    polyflow_even_out(room->spare.x, room->n);
    return adopt_spare(stepper, imbalance);
}

bool polyflow_tend_mesh(polyflow_stepper *stepper, bool at_rest) {
    const polyflow_room *room = stepper->room;
    const polyflow_mesh mesh = stepper->options.mesh;
    const bool collapsing = room->next.shortest < COLLAPSED * room->next.length / (double)room->n &&
                            room->next.shortest < room->now.shortest / 2;
    const bool overdue = collapsing || at_rest;
    if (fixes_length(stepper->flow) || (mesh == POLYFLOW_MESH_KEEP && !collapsing) ||
        (!overdue && stepper->progress.remesh_wait-- > 0)) {
        return false;
    }
    const double imbalance = imbalance_of(stepper, &room->next);
    const bool due = imbalance > (mesh == POLYFLOW_MESH_CURVATURE ? GRADED_ENOUGH : EVEN_ENOUGH);
    const bool done = due && (try_respacing(stepper, imbalance, overdue) ||
                              (at_rest && try_evening(stepper, imbalance)));
    stepper->progress.remesh_wait = due && !done ? WAIT : 0;
    return done;
}

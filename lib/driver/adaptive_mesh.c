#include "driver/adaptive_mesh.h"

#include "core/error.h"
#include "driver/contact.h"
#include "driver/invariants.h"
#include "mesh/adaptive/split_collapse.h"
#include "mesh/adaptive/zero_width.h"
#include "schemes/conservative/normal/step.h"

#include <string.h>

enum {

    RESTRAINTS = 3,
    WAIT = 4,
    MOST_DENSE =
        2048 /* vertices, above which a law that is not local is spared those it does not need */
};

/* In wanted lengths. At equal area a coarser polygon is longer, so collapses are given up first. */
static const double SPLIT = 1.4;
static const double COLLAPSE[RESTRAINTS] = {0.5, 0.125, 0};

static const double NO_LENGTH = 1e-3; /* in errors allowed */

/* Where a field would lose more tolerances of its range, an edge may be this much shorter. */
static const double MOST_DETAIL = 10;
static const double FINEST_DETAIL = 16;

static const double LONGEST_EDGE = 3; /* in edges of a circle of the same length */

/* The sharpest turn that a flow can start from. A sharper corner would shoot out as a needle, since
 * a longer span lowers its bending energy; or its two sides would meet. */
static const double BENDING_TURN = 0.5;
static const double SIMPLE_TURN = 2.7;

void polyflow_adaptive_mesh_restart(polyflow_adaptive_mesh *mesh) {
    *mesh =
        (polyflow_adaptive_mesh){.vertex_limit = mesh->vertex_limit, .max_edge = mesh->max_edge};
}

void polyflow_adaptive_mesh_accept(polyflow_adaptive_mesh *mesh, double tolerance) {
    mesh->fitted_tolerance = tolerance;
    mesh->fitted_edge = mesh->max_edge;
}

static polyflow_mesh_goal goal_of(const polyflow_adaptive_mesh *mesh, const polyflow_shape *shape,
                                  double tolerance) {
    const double size = size_of(&shape->now);
    const double longest =
        smaller(LONGEST_EDGE * sqrt(8 * tolerance) * size,
                shape->now.length / (2 * (double)polyflow_normal_fewest_vertices(shape->flow)));
    return (polyflow_mesh_goal){.error = tolerance * size,
                                .longest = smaller(longest, mesh->max_edge / SPLIT),
                                .resolves_bends = shape->flow->energy.rigidity > 0};
}

static void spare_detail(const polyflow_shape *shape, polyflow_mesh_goal goal, double *excess) {
    const polyflow_state *now = &shape->now;
    double *detail = shape->work->seen;
    polyflow_field_detail(&shape->labels, carrier_of(now), detail);
    for (size_t i = 0; i < now->n; i++) {
        if (larger(detail[before(i, now->n)], detail[i]) * size_of(now) >
            MOST_DETAIL * goal.error) {
            excess[i] = larger(excess[i], smaller(1, FINEST_DETAIL * excess[i]));
        }
    }
}

/* Writes `now` with its mesh changed into `spare`, or leaves that without vertices if there is
 * nothing to change. Growing the workspace moves every array, so it starts anew then. */
static polyflow_status change_mesh(const polyflow_adaptive_mesh *mesh, polyflow_shape *shape,
                                   polyflow_mesh_goal goal, double collapse, bool straight) {
    const polyflow_state *now = &shape->now;
    const polyflow_edge_limits limits = {SPLIT, collapse,
                                         polyflow_normal_fewest_vertices(shape->flow)};
    for (;;) {
        polyflow_size_field field = shape->work->field;
        polyflow_find_size_field(now->x, now->n, goal, field);
        if (shape->labels.count > 0 && !straight) {
            spare_detail(shape, goal, field.excess);
        }
        const polyflow_mesh_changes changes =
            polyflow_plan_edges(field, now->n, limits, shape->work->fate);
        const size_t n = now->n + changes.splits - changes.collapses;
        if (n > mesh->vertex_limit && n > now->n) {
            return POLYFLOW_STOP_VERTEX_LIMIT;
        }
        if (changes.splits + changes.collapses == 0) {
            shape->spare.n = 0;
            return POLYFLOW_OK;
        }
        if (n <= shape->work->capacity) {
            field.keeps_corners = shape->keeps_corners;
            field.curvature = straight ? NULL : field.curvature;
            polyflow_split_and_collapse(now->x, now->n, field, shape->work->fate, field.excess,
                                        shape->spare.x);
            shape->spare.n = n;
            return POLYFLOW_OK;
        }
        TRY(polyflow_shape_reserve(shape, 2 * n));
    }
}

static void take_vertices(polyflow_shape *shape, size_t n) {
    memcpy(shape->now.x, shape->spare.x, n * sizeof(vec2));
    shape->now.n = n;
}

static polyflow_status trim(polyflow_shape *shape, double error) {
    polyflow_state *now = &shape->now;
    const bool bends = shape->flow->energy.rigidity > 0;
    const bool blunts = bends || declares(shape->flow, POLYFLOW_NEEDS_SIMPLE_CURVE);
    now->n = polyflow_drop_short_edges(now->x, now->n, NO_LENGTH * error);
    now->n = polyflow_drop_spikes(now->x, now->n, blunts ? error : 0);
    if (stops_at_contact(shape) &&
        polyflow_open_contacts(now->x, now->n, error, shape->work->contact, shape->spare.x)) {
        take_vertices(shape, now->n);
    }
    for (size_t n = 0; blunts && n != now->n;) {
        n = now->n;
        TRY(polyflow_shape_reserve(shape, 2 * n));
        take_vertices(shape, polyflow_cut_corners(now->x, n, bends ? BENDING_TURN : SIMPLE_TURN,
                                                  error, shape->spare.x));
    }
    return POLYFLOW_OK;
}

static polyflow_status subdivide(const polyflow_adaptive_mesh *mesh, polyflow_shape *shape,
                                 double tolerance) {
    const polyflow_mesh_goal goal = goal_of(mesh, shape, tolerance);
    TRY(trim(shape, goal.error));
    for (;;) {
        TRY(change_mesh(mesh, shape, goal, 0, true));
        if (shape->spare.n == 0) {
            break;
        }
        take_vertices(shape, shape->spare.n);
    }
    while (!shape->flow->local && shape->now.n > MOST_DENSE) {
        TRY(change_mesh(mesh, shape, goal, COLLAPSE[1], true));
        if (shape->spare.n == 0 || shape->spare.n >= shape->now.n) {
            break;
        }
        take_vertices(shape, shape->spare.n);
    }
    return polyflow_restart_laws(shape);
}

static polyflow_status subdivide_with_fields(const polyflow_adaptive_mesh *mesh,
                                             polyflow_shape *shape, double tolerance,
                                             polyflow_pool *pool) {
    const polyflow_state *now = &shape->now;
    const polyflow_carrier old = {
        polyflow_pool_copy(pool, now->x, now->n, sizeof(vec2)), now->n,
        polyflow_pool_copy(pool, now->data, now->fields * now->n, sizeof(double)), NULL};
    TRY_MEMORY(old.x != NULL && old.data != NULL);
    TRY(subdivide(mesh, shape, tolerance));
    return polyflow_shape_remap(shape, old, now);
}

polyflow_status polyflow_subdivide(polyflow_adaptive_mesh *mesh, polyflow_shape *shape,
                                   double tolerance) {
    if (mesh->fitted_tolerance == tolerance && mesh->fitted_edge == mesh->max_edge) {
        return POLYFLOW_OK;
    }
    polyflow_pool pool = {0};
    shape->now.curved = false;
    const polyflow_status status = shape->labels.count > 0
                                       ? subdivide_with_fields(mesh, shape, tolerance, &pool)
                                       : subdivide(mesh, shape, tolerance);
    polyflow_pool_drain(&pool);
    TRY(status);
    polyflow_adaptive_mesh_accept(mesh, tolerance);
    mesh->restraint = RESTRAINTS; /* the first step starts from the caller's own outline */
    mesh->wait = 1;
    return POLYFLOW_OK;
}

static bool is_sound(polyflow_shape *shape, double tolerance) {
    polyflow_state *spare = &shape->spare;
    return (fixes_length(shape->flow)
                ? polyflow_project(shape, spare, tolerance * size_of(&shape->now))
                : polyflow_shape_measure(shape, spare)) == POLYFLOW_OK &&
           !polyflow_makes_contact(shape, spare);
}

polyflow_status polyflow_adapt(polyflow_adaptive_mesh *mesh, polyflow_shape *shape,
                               double tolerance, bool *changed) {
    *changed = false;
    if (mesh->wait-- <= 0) {
        mesh->restraint = mesh->wait = 0;
    }
    for (; mesh->restraint < RESTRAINTS; polyflow_restrain(mesh)) {
        TRY(change_mesh(mesh, shape, goal_of(mesh, shape, tolerance), COLLAPSE[mesh->restraint],
                        false));
        if (shape->spare.n == 0) {
            break;
        }
        if (is_sound(shape, tolerance)) {
            TRY(polyflow_shape_remap(shape, carrier_of(&shape->now), &shape->spare));
            swap_states(&shape->now, &shape->spare);
            *changed = true;
            break;
        }
    }
    return POLYFLOW_OK;
}

void polyflow_restrain(polyflow_adaptive_mesh *mesh) {
    mesh->restraint++;
    mesh->wait = WAIT;
}

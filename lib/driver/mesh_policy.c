/* Keeps the mesh of a run healthy. A step keeps the edges' proportions, so they are changed between
 * steps, and only when the area can be restored exactly, the step as a whole still lowers the
 * energy, and the shape changes by little beside how far it has moved. */
#include "driver/mesh_policy.h"

#include "driver/contact.h"
#include "driver/invariants.h"
#include "geometry/polygon.h"
#include "mesh/adaptive/split_collapse.h"
#include "mesh/adaptive/trade.h"
#include "mesh/curvature_density.h"
#include "mesh/redistribute.h"
#include "schemes/conservative/normal/step.h"

#include <string.h>

enum {
    WAIT = 3 /* steps after a try that came to nothing */
};

/* The largest share of an edge over the smallest, up to which a mesh is left alone. */
static const double EVEN_ENOUGH = 1.05;
static const double GRADED_ENOUGH = 1.5;

/* The longest edge over the mean, from which on the proportions must not be kept. */
static const double UNEVEN = 3;

static const double DEFORMED = 0.25; /* below it, the motion may be rigid */
static const double SHARE_OF_TRAVEL = 0.05;
static const double AREA_EXACT = 1e-14;
static const double COLLAPSED = 1e-6; /* of the mean edge */

/* The largest share of an edge over the smallest. Graded shares are left in the scratch. */
static double imbalance_of(polyflow_mesh kind, const polyflow_state *state, double *scratch) {
    if (kind != POLYFLOW_MESH_CURVATURE) {
        return state->longest / state->shortest;
    }
    polyflow_density_shares(state->x, state->n, scratch + state->n, scratch);
    double least = INFINITY;
    double most = 0;
    for (size_t i = 0; i < state->n; i++) {
        least = smaller(least, scratch[i]);
        most = larger(most, scratch[i]);
    }
    return most / least;
}

/* Under a bending energy, a corner with long edges would shoot out as a needle in the normal form.
 */
void polyflow_mesh_policy_restart(polyflow_mesh_policy *policy, const polyflow_shape *shape,
                                  polyflow_curve_change change) {
    const polyflow_flow *flow = shape->flow;
    const polyflow_state *now = &shape->now;
    policy->travel = change == CURVE_EDITED ? policy->travel : 0;
    policy->deformation = change == CURVE_EDITED ? policy->deformation : 0;
    policy->wait = 0;
    policy->first_shortest = now->shortest;
    policy->uneven = now->longest * (double)now->n > UNEVEN * now->length &&
                     imbalance_of(policy->kind, now, shape->work->scratch) > UNEVEN;
    policy->moves_normally = policy->uneven && !fixes_length(flow) && flow->energy.rigidity == 0 &&
                             now->n >= polyflow_normal_fewest_vertices(flow);
}

/* Puts `spare` in the place of `next` if it is lawful and much better balanced. */
static bool adopt_spare(polyflow_mesh kind, polyflow_shape *shape, double imbalance) {
    polyflow_state *spare = &shape->spare;
    const double area = keeps_area(shape->flow) ? shape->kept_area : shape->next.area;
    if (!polyflow_polygon_restore_area(spare->x, spare->n, area) ||
        polyflow_shape_measure(shape, spare) != POLYFLOW_OK ||
        fabs(spare->area - area) > AREA_EXACT * fabs(area) ||
        square(imbalance_of(kind, spare, shape->work->scratch)) > imbalance ||
        !polyflow_descends(shape->flow, &shape->now, spare) ||
        polyflow_makes_contact(shape, spare) || polyflow_tangles(shape, &shape->next, spare)) {
        return false;
    }
    swap_states(&shape->next, spare);
    return true;
}

/* Follows imbalance_of for `next`. */
static bool try_redistributing(polyflow_mesh_policy *policy, polyflow_shape *shape,
                               double imbalance, double allowed_error) {
    const polyflow_state *next = &shape->next;
    double *share = shape->work->scratch;
    for (size_t i = 0; policy->kind != POLYFLOW_MESH_CURVATURE && i < next->n; i++) {
        share[i] = norm(edge_of(next->x, next->n, i)) / next->length;
    }
    const double harm = polyflow_redistribute(next->x, next->n, share, shape->spare.x);
    /* Waiting costs an uneven mesh about as much as it travels. */
    const bool affordable =
        harm <= allowed_error + (policy->uneven ? 1 : SHARE_OF_TRAVEL) * policy->travel;
    if (!affordable || !adopt_spare(policy->kind, shape, imbalance)) {
        return false;
    }
    policy->travel = larger(0, policy->travel - harm / SHARE_OF_TRAVEL);
    return true;
}

/* A polygon of a few vertices comes to rest with uneven edges, and has corners only. */
static bool try_evening(polyflow_mesh kind, polyflow_shape *shape, double imbalance) {
    memcpy(shape->spare.x, shape->next.x, shape->next.n * sizeof(vec2));
    polyflow_even_out(shape->spare.x, shape->next.n);
    return adopt_spare(kind, shape, imbalance);
}

bool polyflow_remesh(polyflow_mesh_policy *policy, polyflow_shape *shape,
                     polyflow_remesh_occasion step) {
    const polyflow_state *next = &shape->next;
    const polyflow_mesh kind = policy->kind;
    shape->spare.n = next->n;
    policy->travel += step.travel;
    const bool collapsing = next->shortest < COLLAPSED * next->length / (double)next->n &&
                            next->shortest < shape->now.shortest / 2;
    /* In the normal form an edge can vanish, and then no step goes further. */
    const bool vanishing = policy->moves_normally && next->shortest < policy->first_shortest / 8;
    const bool overdue = collapsing || vanishing || step.at_rest;
    if (fixes_length(shape->flow) || (kind == POLYFLOW_MESH_KEEP && !collapsing) ||
        (!overdue && policy->wait-- > 0)) {
        return false;
    }
    const double imbalance = imbalance_of(kind, next, shape->work->scratch);
    const bool due = imbalance > (kind == POLYFLOW_MESH_CURVATURE ? GRADED_ENOUGH : EVEN_ENOUGH);
    const double allowed_error = overdue ? INFINITY : step.allowed_error;
    const bool done = due && (try_redistributing(policy, shape, imbalance, allowed_error) ||
                              (step.at_rest && try_evening(kind, shape, imbalance)));
    policy->uneven = policy->uneven && due && !done;
    policy->moves_normally = policy->moves_normally && policy->uneven && !vanishing;
    policy->wait = due && !done ? WAIT : 0;
    return done;
}

bool polyflow_trade_vertices(polyflow_mesh_policy *policy, polyflow_shape *shape) {
    const polyflow_state *now = &shape->now;
    const polyflow_state *next = &shape->next;
    polyflow_state *spare = &shape->spare;
    const double growth = next->length / now->length;
    polyflow_size_field field = shape->work->field;
    field.keeps_corners = shape->keeps_corners;
    polyflow_measure_bends(next->x, next->n, field);
    double strain = 0;
    for (size_t i = 0; policy->deformation < DEFORMED && i < now->n; i++) {
        strain =
            larger(fabs(field.length[i] / (growth * norm(edge_of(now->x, now->n, i))) - 1), strain);
    }
    policy->deformation += strain;
    const bool eager = policy->kind != POLYFLOW_MESH_KEEP && policy->deformation >= DEFORMED;
    if (polyflow_plan_trades(now->x, now->n, field, growth, eager, shape->work->fate) == 0) {
        return false;
    }
    polyflow_split_and_collapse(next->x, next->n, field, shape->work->fate, field.excess, spare->x);
    spare->n = next->n;
    if (polyflow_shape_measure(shape, spare) != POLYFLOW_OK ||
        !polyflow_descends(shape->flow, now, spare) || polyflow_makes_contact(shape, spare)) {
        return false;
    }
    swap_states(&shape->next, spare);
    return true;
}

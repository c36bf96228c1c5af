#include "schemes/paper/edge_sites.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"

#include <string.h>

void polyflow_edge_sites_layout(polyflow_edge_sites *sites, polyflow_frame *frame,
                                const polyflow_flow *flow, size_t count, polyflow_arena *arena) {
    polyflow_frame_layout(frame, flow, count, true, arena);
    sites->count = count;
    sites->frame = frame;
    sites->edge = TAKE(arena, count, polyflow_edge);
    sites->edge_change = TAKE(arena, count, polyflow_edge);
    sites->bisector = TAKE(arena, count, polyflow_corner);
    sites->corner_change = TAKE(arena, count, polyflow_corner);
    const size_t stiff = potential_is_curvature(flow) ? 0 : count;
    sites->stiffness = TAKE(arena, stiff, double);
    sites->stiffness_slope = TAKE(arena, stiff, double);
    sites->slopes = TAKE(arena, 2 * stiff, double);
    sites->slopes_change = TAKE(arena, 2 * stiff, double);
}

size_t polyflow_edge_sites_reach(const polyflow_flow *flow) {
    return flow->stencil + (flow->energy.rigidity > 0 ? 3 : 2);
}

static polyflow_corner bisector(vec2 t, vec2 next) {
    const vec2 sum = add(t, next);
    const double alpha = 1 / norm(sum); /* 1 / (2 cos(phi / 2)) */
    const double tangent = 2 * cross(t, next) * square(alpha);
    return (polyflow_corner){scale(alpha, turn_right(sum)), alpha, alpha, tangent, tangent};
}

/* When the two edges turn by small angles. */
static polyflow_corner bisector_change(polyflow_corner corner, double turn, double next_turn) {
    const double half_angle = (next_turn - turn) / 2;
    const double alpha = corner.alpha * corner.ahead * half_angle;
    const double tangent = (1 + square(corner.ahead)) * half_angle;
    return (polyflow_corner){scale((turn + next_turn) / 2, turn_left(corner.normal)), alpha, alpha,
                             tangent, tangent};
}

static double turn_of(const polyflow_edge_sites *sites, size_t i) {
    return cross(sites->edge[i].t, sites->edge_change[i].t);
}

/* Linear in the edges, so it serves their changes too. */
static void describe_edges(const polyflow_edge *edge, size_t n, const polyflow_fields *fields) {
    for (size_t i = 0; i < n; i++) {
        fields->normal[i] = turn_right(edge[i].t);
        fields->weight[i] = edge[i].r;
        fields->spacing[i] = dual_length(edge, n, before(i, n));
    }
}

void polyflow_edge_sites_place(polyflow_edge_sites *sites, const vec2 *x, const vec2 *shift) {
    const size_t n = sites->count;
    for (size_t i = 0; i < n; i++) {
        sites->frame->at.polygon[i] = add(x[i], shift[i]);
        sites->edge[i] = edge_along(add(edge_of(x, n, i), edge_of(shift, n, i)));
    }
    for (size_t i = 0; i < n; i++) {
        sites->bisector[i] = bisector(sites->edge[i].t, sites->edge[after(i, n)].t);
    }
    sites->corner = sites->bisector;
    describe_edges(sites->edge, n, &sites->frame->at);
}

void polyflow_edge_sites_place_change(polyflow_edge_sites *sites, const vec2 *shift_change) {
    const size_t n = sites->count;
    for (size_t i = 0; i < n; i++) {
        sites->frame->change.polygon[i] = shift_change[i];
        sites->edge_change[i] = edge_along_change(sites->edge[i], edge_of(shift_change, n, i));
    }
    for (size_t i = 0; i < n; i++) {
        sites->corner_change[i] =
            bisector_change(sites->bisector[i], turn_of(sites, i), turn_of(sites, after(i, n)));
    }
    describe_edges(sites->edge_change, n, &sites->frame->change);
}

/* kappa r */
static double total_curvature(const polyflow_corner *corner, size_t n, size_t i) {
    return corner[i].behind + corner[before(i, n)].ahead;
}

/* The same fields, with `scratch` for the slopes of the curvature, which the law may not have asked
 * for. */
static polyflow_fields with_slopes(polyflow_fields fields, double *scratch, size_t n) {
    fields.position = NULL;
    fields.curvature_s = scratch;
    fields.curvature_ss = scratch + n;
    return fields;
}

/* (tension (gamma + gamma'') + rigidity c0^2 / 2 + multiplier) kappa
 *     - rigidity (kappa_ss + kappa^3 / 2) */
static void write_potential(const polyflow_edge_sites *sites, double multiplier) {
    const size_t n = sites->count;
    const polyflow_energy *energy = &sites->frame->flow->energy;
    const double isotropic = energy->rigidity * square(energy->spontaneous) / 2 + multiplier;
    const polyflow_fields at = with_slopes(sites->frame->at, sites->slopes, n);
    polyflow_fields_derive(&at, n, true, sites->frame->origin);
    for (size_t i = 0; i < n; i++) {
        const polyflow_jet gamma = polyflow_angular_at(&energy->gamma, at.normal[i]);
        const double kappa = at.curvature[i];

        sites->stiffness[i] = energy->tension * (gamma.value + gamma.d2) + isotropic;
        sites->stiffness_slope[i] = energy->tension * (gamma.d1 + gamma.d3);
        at.potential[i] =
            potential_of(energy, gamma, kappa, at.curvature_ss[i]) + multiplier * kappa;
    }
}

static void write_potential_change(const polyflow_edge_sites *sites, double multiplier_change) {
    const size_t n = sites->count;
    const polyflow_fields at = with_slopes(sites->frame->at, sites->slopes, n);
    const polyflow_fields change = with_slopes(sites->frame->change, sites->slopes_change, n);
    polyflow_fields_derive_change(&change, &at, n, true);
    for (size_t i = 0; i < n; i++) {
        const double kappa = at.curvature[i];
        const double stiffness = sites->stiffness_slope[i] * turn_of(sites, i) + multiplier_change;
        const double bending = change.curvature_ss[i] + 1.5 * square(kappa) * change.curvature[i];
        change.potential[i] = stiffness * kappa + sites->stiffness[i] * change.curvature[i] -
                              sites->frame->flow->energy.rigidity * bending;
    }
}

void polyflow_edge_sites_find_potential(polyflow_edge_sites *sites, double tension) {
    const size_t n = sites->count;
    polyflow_frame *frame = sites->frame;
    for (size_t i = 0; i < n; i++) {
        frame->at.curvature[i] = total_curvature(sites->corner, n, i) / sites->edge[i].r;
    }
    if (!potential_is_curvature(frame->flow)) {
        write_potential(sites, tension);
    }
}

polyflow_status polyflow_edge_sites_velocity(polyflow_edge_sites *sites,
                                             polyflow_multipliers multipliers) {
    polyflow_edge_sites_find_potential(sites, multipliers.length);
    return polyflow_frame_velocity(sites->frame, multipliers.area);
}

polyflow_status polyflow_edge_sites_velocity_change(polyflow_edge_sites *sites,
                                                    polyflow_multipliers change) {
    const size_t n = sites->count;
    polyflow_frame *frame = sites->frame;
    for (size_t i = 0; i < n; i++) {
        const double stretch = frame->at.curvature[i] * sites->edge_change[i].r;
        frame->change.curvature[i] =
            (total_curvature(sites->corner_change, n, i) - stretch) / sites->edge[i].r;
    }
    if (!potential_is_curvature(frame->flow)) {
        write_potential_change(sites, change.length);
    }
    return polyflow_frame_derivative(frame, change.area);
}

polyflow_status polyflow_edge_sites_time_scales(polyflow_edge_sites *sites,
                                                const polyflow_request *request, vec2 *scratch,
                                                polyflow_time_scales *scales) {
    polyflow_frame *frame = sites->frame;
    TRY(refuse_spikes(request->old, sites->count, request->origin));
    frame->origin = request->origin;
    frame->time = request->time;
    polyflow_edge_sites_place(sites, request->old,
                              memset(scratch, 0, sites->count * sizeof *scratch));
    TRY(polyflow_edge_sites_velocity(sites, (polyflow_multipliers){0, 0}));
    polyflow_frame_balance(frame);
    return polyflow_frame_time_scales(frame, request->length, scales);
}

polyflow_status polyflow_refuse_folds(const vec2 *x, size_t n, vec2 origin, double gap) {
    polyflow_edge edge = edge_along(edge_of(x, n, 0));
    for (size_t i = 0; i < n; i++) {
        const polyflow_edge next = edge_along(edge_of(x, n, after(i, n)));
        const vec2 at = add(x[i], origin);
        REQUIRE(edge.r > 0 && next.r > 0, POLYFLOW_ERROR_DEGENERATE,
                "the vertex (%.10g, %.10g) is repeated; list each vertex once", at.x, at.y);
        REQUIRE(norm(add(edge.t, next.t)) > gap, POLYFLOW_ERROR_DEGENERATE,
                "the curve has a %.4g degree spike at (%.10g, %.10g), where the paper's schemes "
                "are singular; use the conservative scheme, or resample the curve",
                fabs(angle_between(edge.t, next.t)) * 180 / PI, at.x, at.y);
        edge = next;
    }
    return POLYFLOW_OK;
}

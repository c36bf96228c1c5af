/* Each formula is followed by its first-order change, whose names start with d. */
#include "schemes/conservative/equations.h"

#include "core/error.h"
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "schemes/conservative/stress.h"

#include <string.h>

/* The left side less the right of (1), (2) and (3). */
typedef struct {
    vec2 balance;
    double motion, proportion;
} node_equations;

/* One vertex's terms of (4), (5) and (6). */
typedef struct {
    double slide, tension, area;
} sums;

/* Keeps a fixed length solvable at the circle, where it says nothing that the fixed area does not.
 * The length then gives by rounding. */
static const double GIVE = 1e-15;

static bool is_free(const polyflow_conservative *s) {
    return s->form == FORM_FREE;
}

/* Other energies bring their own damping, since their lambda need not be positive. */
static double theta_in_g(const polyflow_conservative *s) {
    return s->stress == NULL || is_free(s) ? theta_of(s->form) : 0.5;
}

/* The energy's derivative by the length of edge i. */
static double pull(const polyflow_conservative *s, size_t i) {
    return s->stress != NULL ? s->stress->edge[i].pull : 1;
}

static double dpull(const polyflow_conservative *s, size_t i) {
    return s->stress != NULL ? s->stress->change[i].pull : 0;
}

static void find_edges(polyflow_conservative *s) {
    const double theta = theta_in_g(s);
    for (size_t i = 0; i < s->n; i++) {
        const vec2 e_old = edge_of(s->old, s->n, i);
        const vec2 e = add(e_old, de_of(s->z, s->n, i));
        const double r = norm(e);
        const double m = is_free(s) ? s->r_old[i] : (r + s->r_old[i]) / 2;
        s->edge[i] = (polyflow_moved_edge){e, combine(theta / m, e, (1 - theta) / m, e_old), r};
        s->frame.at.spacing[i] = m;
    }
}

static double dr_of(const polyflow_conservative *s, const polyflow_node *dz, size_t i) {
    return dot(s->edge[i].e, de_of(dz, s->n, i)) / s->edge[i].r;
}

static vec2 tau_of(const polyflow_conservative *s, size_t i) {
    const size_t next = after(i, s->n);
    const vec2 chord_old = sub(s->old[next], s->old[before(i, s->n)]);
    return scale(0.25, add(chord_old, add(s->edge[i].e, s->edge[next].e)));
}

static vec2 dtau_of(const polyflow_node *dz, size_t n, size_t i) {
    return scale(0.25, sub(dz[after(i, n)].D, dz[before(i, n)].D));
}

/* At the tip of a spike tau vanishes, and the normal points along the spike. */
static vec2 normal_of(const polyflow_conservative *s, size_t i) {
    const double length = norm(s->tau[i]);
    return length > 0 ? scale(1 / length, turn_right(s->tau[i]))
                      : scale(1 / s->r_old[i], edge_of(s->old, s->n, i));
}

static vec2 dnormal_of(const polyflow_conservative *s, const polyflow_node *dz, size_t i) {
    const double squared = dot(s->tau[i], s->tau[i]);
    const double rotation = squared > 0 ? cross(s->tau[i], dtau_of(dz, s->n, i)) / squared : 0;
    return scale(rotation, turn_left(s->frame.at.normal[i]));
}

static double weight_of(const polyflow_conservative *s, size_t i) {
    const double span = span_of(s->frame.at.spacing, s->n, i);
    if (is_free(s)) {
        return span;
    }
    const double chord = norm(s->tau[i]);
    return span * (SPIKE_WEIGHT + (1 - SPIKE_WEIGHT) * 3 * chord / (2 * span + chord));
}

static double dweight_of(const polyflow_conservative *s, const polyflow_node *dz, size_t i) {
    if (is_free(s)) {
        return 0;
    }
    const double span = span_of(s->frame.at.spacing, s->n, i);
    const double dspan = span_of(s->frame.change.spacing, s->n, i);
    const double chord = cross(s->frame.at.normal[i], s->tau[i]);
    const double dchord = cross(s->frame.at.normal[i], dtau_of(dz, s->n, i));
    return SPIKE_WEIGHT * dspan + (1 - SPIKE_WEIGHT) * 3 *
                                      (square(chord) * dspan + 2 * square(span) * dchord) /
                                      square(2 * span + chord);
}

static void find_sites(polyflow_conservative *s) {
    const polyflow_fields *at = &s->frame.at;
    for (size_t i = 0; i < s->n; i++) {
        s->tau[i] = tau_of(s, i);
        at->polygon[i] = add(s->old[i], scale(0.5, s->z[i].D));
        at->normal[i] = normal_of(s, i);
        at->weight[i] = weight_of(s, i);
        at->potential[i] = s->z[i].kappa;
    }
}

static void find_site_changes(polyflow_conservative *s, const polyflow_node *dz) {
    const polyflow_fields *change = &s->frame.change;
    const bool turns = reads(s->frame.flow, POLYFLOW_READS_NORMAL) || s->frame.flow->has_mobility;
    for (size_t i = 0; i < s->n; i++) {
        change->spacing[i] = is_free(s) ? 0 : dr_of(s, dz, i) / 2;
    }
    for (size_t i = 0; i < s->n; i++) {
        change->polygon[i] = scale(0.5, dz[i].D);
        change->weight[i] = dweight_of(s, dz, i);
        change->potential[i] = dz[i].kappa;
        if (turns) {
            change->normal[i] = dnormal_of(s, dz, i);
        }
    }
}

static void find_forces(polyflow_conservative *s) {
    for (size_t i = 0; i < s->n; i++) {
        s->force[i] = scale(s->z[i].lambda, s->edge[i].g);
    }
    if (s->stress != NULL) {
        polyflow_stress_add(s);
    }
}

static void find_force_changes(polyflow_conservative *s, const polyflow_node *dz) {
    const double theta = theta_in_g(s);
    for (size_t i = 0; i < s->n; i++) {
        const vec2 g = s->edge[i].g;
        const vec2 m_dg = combine(theta, de_of(dz, s->n, i), -s->frame.change.spacing[i], g);
        s->force[i] = combine(dz[i].lambda, g, s->z[i].lambda / s->frame.at.spacing[i], m_dg);
    }
    if (s->stress != NULL) {
        polyflow_stress_add_change(s, dz);
    }
}

static vec2 net_force(const polyflow_conservative *s, size_t i) {
    return sub(s->force[i], s->force[after(i, s->n)]);
}

static vec2 resisted_force(const polyflow_conservative *s, const polyflow_node *z, size_t i) {
    return add(net_force(s, i), scale(s->friction, z[i].D));
}

/* kappa a + nu tau */
static vec2 load(double kappa, double nu, vec2 tau) {
    return combine(kappa, turn_right(tau), nu, tau);
}

static sums sums_at(const polyflow_conservative *s, size_t i) {
    return (sums){.slide = dot(s->tau[i], s->z[i].D),
                  .tension = (s->z[i].lambda - pull(s, i)) * s->r_old[i],
                  .area = cross(s->z[i].D, s->tau[i])};
}

static sums dsums_at(const polyflow_conservative *s, const polyflow_node *dz, size_t i) {
    const vec2 dtau = dtau_of(dz, s->n, i);
    return (sums){.slide = dot(s->tau[i], dz[i].D) + dot(dtau, s->z[i].D),
                  .tension = (dz[i].lambda - dpull(s, i)) * s->r_old[i],
                  .area = cross(dz[i].D, s->tau[i]) + cross(s->z[i].D, dtau)};
}

static node_equations equations_at(const polyflow_conservative *s, size_t i, double swept) {
    const polyflow_node z = s->z[i];
    const polyflow_scalars *scalars = scalars_of(s->z, s->n);
    return (node_equations){
        .balance = sub(resisted_force(s, s->z, i), load(z.kappa, scalars->nu, s->tau[i])),
        .motion = swept - s->dt * s->frame.at.weight[i] * s->frame.velocity[i],
        .proportion = is_free(s) ? z.lambda - pull(s, i)
                                 : s->edge[i].r - s->r_old[i] - scalars->growth * s->r_old[i]};
}

static node_equations dequations_at(const polyflow_conservative *s, const polyflow_node *dz,
                                    size_t i, double dswept) {
    const polyflow_frame *frame = &s->frame;
    const polyflow_scalars *dscalars = scalars_of(dz, s->n);
    const vec2 dload = add(load(dz[i].kappa, dscalars->nu, s->tau[i]),
                           load(s->z[i].kappa, scalars_of(s->z, s->n)->nu, dtau_of(dz, s->n, i)));
    const double dflow = frame->at.weight[i] * frame->velocity_change[i] +
                         frame->change.weight[i] * frame->velocity[i];
    const double dr = 2 * frame->change.spacing[i];
    return (node_equations){.balance = sub(resisted_force(s, dz, i), dload),
                            .motion = dswept - s->dt * dflow,
                            .proportion = is_free(s) ? dz[i].lambda - dpull(s, i)
                                                     : dr - dscalars->growth * s->r_old[i]};
}

/* Swaps in what stands for (4), (5) or (6) where they do not apply. It is linear, so it serves for
 * totals and for the terms of a change alike. */
static sums closed(const polyflow_conservative *s, sums terms, polyflow_scalars scalars) {
    if (is_free(s)) {
        terms.slide = scalars.nu;
        terms.tension = scalars.growth;
    } else if (fixes_length(s->frame.flow)) {
        terms.tension = scalars.growth - GIVE * terms.tension / s->stress->energy_scale;
    }
    terms.area = fixes_area(s->frame.flow) ? terms.area : scalars.mu;
    return terms;
}

void polyflow_conservative_find_sites(polyflow_conservative *scheme, const polyflow_node *z) {
    scheme->z = z;
    find_edges(scheme);
    find_sites(scheme);
}

static void find_geometry(polyflow_conservative *s, const polyflow_node *z) {
    polyflow_conservative_find_sites(s, z);
    find_forces(s);
}

static polyflow_status residual(void *context, const double *z, double *f) {
    polyflow_conservative *s = context;
    node_equations *equations = (node_equations *)f;
    find_geometry(s, (const polyflow_node *)z);
    TRY(polyflow_frame_velocity(&s->frame, scalars_of(s->z, s->n)->mu));
    sums total = {0, 0, 0};
    for (size_t i = 0; i < s->n; i++) {
        const sums term = sums_at(s, i);
        equations[i] = equations_at(s, i, term.area);
        total =
            (sums){total.slide + term.slide, total.tension + term.tension, total.area + term.area};
    }
    *(sums *)(equations + s->n) = closed(s, total, *scalars_of(s->z, s->n));
    return POLYFLOW_OK;
}

static polyflow_status tangent(void *context, const double *direction, double *df, double *terms) {
    polyflow_conservative *s = context;
    const polyflow_node *dz = (const polyflow_node *)direction;
    find_site_changes(s, dz);
    find_force_changes(s, dz);
    TRY(polyflow_frame_derivative(&s->frame, scalars_of(dz, s->n)->mu));
    for (size_t i = 0; i < s->n; i++) {
        const sums term = dsums_at(s, dz, i);
        ((node_equations *)df)[i] = dequations_at(s, dz, i, term.area);
        ((sums *)terms)[i] =
            closed(s, term, i == 0 ? *scalars_of(dz, s->n) : (polyflow_scalars){0});
    }
    return POLYFLOW_OK;
}

polyflow_system polyflow_conservative_system(polyflow_conservative *scheme) {
    return (polyflow_system){.context = scheme,
                             .residual = residual,
                             .tangent = tangent,
                             .unit = scheme->unit,
                             .measured = MEASURED};
}

polyflow_motion polyflow_conservative_motion(polyflow_conservative *scheme) {
    return (polyflow_motion){.frames = &scheme->frame,
                             .frame_count = 1,
                             .rows = 1U << MOTION_ROW,
                             .dt = theta_of(scheme->form) * scheme->dt,
                             .rows_are_areas = true};
}

void polyflow_conservative_rest(polyflow_conservative *scheme, polyflow_node *z) {
    const size_t n = scheme->n;
    memset(z, 0, n * sizeof *z + sizeof(polyflow_scalars));
    find_geometry(scheme, z); /* for the pulls */
    for (size_t i = 0; i < n; i++) {
        z[i].lambda = pull(scheme, i);
    }
    find_forces(scheme);
    const polyflow_fields *at = &scheme->frame.at;
    for (size_t i = 0; i < n; i++) {
        z[i].kappa = dot(at->normal[i], net_force(scheme, i)) / at->weight[i];
        at->potential[i] = z[i].kappa;
    }
}

void polyflow_conservative_begin(polyflow_conservative *scheme, const polyflow_request *request,
                                 polyflow_form form) {
    scheme->old = request->old;
    scheme->dt = request->dt;
    scheme->form = form;
    scheme->friction = 0;
    scheme->frame.origin = request->origin;
    scheme->frame.time = request->time + request->dt / 2;
    for (size_t i = 0; i < scheme->n; i++) {
        scheme->r_old[i] = norm(edge_of(scheme->old, scheme->n, i));
    }
    if (scheme->stress != NULL) {
        polyflow_stress_begin(scheme);
    }

    const double h = request->length / (double)scheme->n;
    const double force = force_at_scale(&scheme->frame.flow->energy, h);
    const double unit[] = {h, h, force / h, force, force / h, 1, h / request->dt};
    memcpy(scheme->unit, unit, sizeof scheme->unit);
}

polyflow_pattern polyflow_conservative_pattern(const polyflow_flow *flow, size_t n) {
    /* These inputs at a site depend on the vertices beside it; the others on its own node. */
    const unsigned curvature = POLYFLOW_READS_CURVATURE | POLYFLOW_READS_SLOPES;
    const unsigned wide = POLYFLOW_READS_NORMAL | POLYFLOW_READS_WEIGHT |
                          (potential_is_curvature(flow) ? 0 : curvature);
    const size_t of_law = flow->stencil + (reads(flow, wide) || flow->has_mobility);
    const size_t of_energy = flow->energy.rigidity > 0 ? 2 : 1;
    return (polyflow_pattern){n, NODE_SIZE, SCALARS_SIZE, of_law > of_energy ? of_law : of_energy};
}

void polyflow_conservative_layout(polyflow_conservative *scheme, const polyflow_flow *flow,
                                  size_t n, polyflow_arena *arena) {
    scheme->n = n;
    polyflow_frame_layout(&scheme->frame, flow, n, false, arena);
    scheme->r_old = TAKE(arena, n, double);
    scheme->edge = TAKE(arena, n, polyflow_moved_edge);
    scheme->tau = TAKE(arena, n, vec2);
    scheme->force = TAKE(arena, n, vec2);
}

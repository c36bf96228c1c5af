#include "schemes/conservative/stress.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

/* Below this phase, quotients of differences lose more to rounding than their series do. */
static const double SMALL_PHASE = 3e-3;

void polyflow_stress_layout(polyflow_stress *stress, size_t n, polyflow_arena *arena) {
    stress->old = TAKE(arena, n, polyflow_relaxed);
    stress->edge = TAKE(arena, n, polyflow_strain);
    stress->change = TAKE(arena, n, polyflow_strain);
    stress->slopes = TAKE(arena, n, polyflow_slopes);
}

static const polyflow_energy *energy_of(const polyflow_conservative *s) {
    return &s->frame.flow->energy;
}

static polyflow_jet gamma_on(const polyflow_conservative *s, vec2 e, double r) {
    return polyflow_angular_at(&energy_of(s)->gamma, scale(1 / r, turn_right(e)));
}

static double old_span(const polyflow_conservative *s, size_t i) {
    return span_of(s->r_old, s->n, i);
}

void polyflow_stress_begin(polyflow_conservative *s) {
    s->stress->energy_scale = 0;
    for (size_t i = 0; i < s->n; i++) {
        const polyflow_relaxed old = {turning_angle(s->old, s->n, i),
                                      gamma_on(s, edge_of(s->old, s->n, i), s->r_old[i])};
        s->stress->old[i] = old;
        s->stress->energy_scale += energy_of(s)->tension * old.gamma.value * s->r_old[i] +
                                   energy_of(s)->rigidity * square(old.phi) / old_span(s, i);
    }
}

/* rotation / sin(rotation) */
static void find_lever(double rotation, polyflow_slopes *slopes) {
    const double squared = square(rotation);
    if (fabs(rotation) < SMALL_PHASE) {
        slopes->lever = 1 + squared / 6 + 7 * square(squared) / 360;
        slopes->lever_slope = rotation * (1.0 / 3 + 7 * squared / 90);
    } else {
        slopes->lever = rotation / sin(rotation);
        slopes->lever_slope = (1 - slopes->lever * cos(rotation)) / sin(rotation);
    }
}

/* (gamma - gamma^) / rotation, plus the damping, which is in proportion to the stiffness. */
static void find_twist(const polyflow_conservative *s, polyflow_jet old, polyflow_jet gamma,
                       double rotation, polyflow_slopes *slopes) {
    double mean = 0;
    double mean_slope = 0;
    if (fabs(rotation) * (double)energy_of(s)->gamma.highest < SMALL_PHASE) {
        mean = (gamma.d1 + old.d1) / 2 - rotation * (gamma.d2 - old.d2) / 12;
        mean_slope = gamma.d2 / 2 - (gamma.d2 - old.d2 + rotation * gamma.d3) / 12;
    } else {
        mean = (gamma.value - old.value) / rotation;
        mean_slope = (gamma.d1 - mean) / rotation;
    }
    /* The free form damps the part gamma in g already. */
    const double stiffness = (s->form == FORM_FREE ? 0 : old.value) + old.d2;
    const double damping = (theta_of(s->form) - 0.5) * stiffness;
    slopes->twist = energy_of(s)->tension * (mean + damping * rotation);
    slopes->twist_slope = energy_of(s)->tension * (mean_slope + damping);
}

static void stretch_edge(polyflow_conservative *s, size_t i) {
    const polyflow_energy *energy = energy_of(s);
    const polyflow_jet old = s->stress->old[i].gamma;
    const polyflow_jet gamma = gamma_on(s, s->edge[i].e, s->edge[i].r);
    const double rotation = angle_between(edge_of(s->old, s->n, i), s->edge[i].e);
    polyflow_slopes *slopes = &s->stress->slopes[i];
    find_lever(rotation, slopes);
    find_twist(s, old, gamma, rotation, slopes);
    slopes->gamma_slope = gamma.d1;
    s->stress->edge[i] =
        (polyflow_strain){.rotation = rotation,
                          .pull = energy->tension * (gamma.value + old.value) / 2 +
                                  energy->rigidity * square(energy->spontaneous) / 2,
                          .torque = s->frame.at.spacing[i] * slopes->twist};
}

static void dstretch_edge(polyflow_conservative *s, vec2 de, size_t i) {
    const polyflow_slopes *slopes = &s->stress->slopes[i];
    const double drotation = cross(s->edge[i].e, de) / square(s->edge[i].r);
    s->stress->change[i] =
        (polyflow_strain){.rotation = drotation,
                          .pull = energy_of(s)->tension * slopes->gamma_slope * drotation / 2,
                          .torque = s->frame.change.spacing[i] * slopes->twist +
                                    s->frame.at.spacing[i] * slopes->twist_slope * drotation};
}

/* A vertex has the bending energy phi^2 / (2 span). */
typedef struct {
    double phi, phi_theta, span, mean_inverse_span;
} hinge;

static hinge hinge_at(const polyflow_conservative *s, size_t i) {
    const size_t next = after(i, s->n);
    const double phi_old = s->stress->old[i].phi;
    const double opening = s->stress->edge[next].rotation - s->stress->edge[i].rotation;
    const double span = (s->edge[i].r + s->edge[next].r) / 2;
    return (hinge){phi_old + opening, phi_old + theta_of(s->form) * opening, span,
                   (1 / span + 1 / old_span(s, i)) / 2};
}

static void bend_vertex(polyflow_conservative *s, size_t i) {
    const double rigidity = energy_of(s)->rigidity;
    const hinge h = hinge_at(s, i);
    const double mean_square = (square(h.phi) + square(s->stress->old[i].phi)) / 2;
    s->stress->edge[i].moment = rigidity * h.phi_theta * h.mean_inverse_span;
    s->stress->edge[i].squeeze = -rigidity * mean_square / (2 * h.span * old_span(s, i));
    s->frame.at.curvature[i] = h.phi_theta / s->frame.at.weight[i];
}

static void dbend_vertex(polyflow_conservative *s, size_t i) {
    const double rigidity = energy_of(s)->rigidity;
    const hinge h = hinge_at(s, i);
    polyflow_strain *change = s->stress->change;
    const double dphi = change[after(i, s->n)].rotation - change[i].rotation;
    const double dphi_theta = theta_of(s->form) * dphi;
    const double dw = s->frame.change.weight[i];
    const double dspan = 2 * span_of(s->frame.change.spacing, s->n, i); /* bending is never free */
    change[i].moment =
        rigidity * (dphi_theta * h.mean_inverse_span - h.phi_theta * dspan / (2 * square(h.span)));
    change[i].squeeze = -rigidity * h.phi * dphi / (2 * h.span * old_span(s, i)) -
                        s->stress->edge[i].squeeze * dspan / h.span;
    s->frame.change.curvature[i] =
        (dphi_theta - s->frame.at.curvature[i] * dw) / s->frame.at.weight[i];
}

/* An edge bears the vertices at both its ends. */
static void load_edges(polyflow_strain *strain, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const polyflow_strain *start = &strain[before(i, n)];
        strain[i].torque += start->moment - strain[i].moment;
        strain[i].pull += (start->squeeze + strain[i].squeeze) / 2;
    }
}

/* J ebar / (r r^) */
static vec2 arm_of(const polyflow_conservative *s, size_t i) {
    const vec2 ebar = midpoint(s->edge[i].e, edge_of(s->old, s->n, i));
    return scale(1 / (s->edge[i].r * s->r_old[i]), turn_left(ebar));
}

static vec2 darm_of(const polyflow_conservative *s, vec2 de, size_t i) {
    const double r = s->edge[i].r;
    return combine(0.5 / (r * s->r_old[i]), turn_left(de), -dot(s->edge[i].e, de) / square(r),
                   arm_of(s, i));
}

void polyflow_stress_add(polyflow_conservative *s) {
    polyflow_stress *stress = s->stress;
    for (size_t i = 0; i < s->n; i++) {
        stretch_edge(s, i);
    }
    for (size_t i = 0; i < s->n; i++) {
        bend_vertex(s, i);
    }
    load_edges(stress->edge, s->n);
    for (size_t i = 0; i < s->n; i++) {
        const double strength = stress->edge[i].torque * stress->slopes[i].lever;
        s->force[i] = add(s->force[i], scale(strength, arm_of(s, i)));
    }
}

void polyflow_stress_add_change(polyflow_conservative *s, const polyflow_node *dz) {
    polyflow_stress *stress = s->stress;
    for (size_t i = 0; i < s->n; i++) {
        dstretch_edge(s, de_of(dz, s->n, i), i);
    }
    for (size_t i = 0; i < s->n; i++) {
        dbend_vertex(s, i);
    }
    load_edges(stress->change, s->n);
    for (size_t i = 0; i < s->n; i++) {
        const polyflow_slopes *slopes = &stress->slopes[i];
        const double torque = stress->edge[i].torque;
        const double dstrength = stress->change[i].torque * slopes->lever +
                                 torque * slopes->lever_slope * stress->change[i].rotation;
        const vec2 darm = darm_of(s, de_of(dz, s->n, i), i);
        s->force[i] =
            add(s->force[i], combine(dstrength, arm_of(s, i), torque * slopes->lever, darm));
    }
}

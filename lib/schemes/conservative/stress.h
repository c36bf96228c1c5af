/* The conservative scheme for any energy of the edges' lengths r and angles alpha.
 *
 * Each edge gets a pull and a torque such that, exactly,
 *
 *   E - E^ = sum (pull_i (r_i - r^_i) + torque_i (alpha_i - alpha^_i)) - damping,
 *
 * and a vector b_i with alpha_i - alpha^_i = b_i . (e_i - e^_i). Equation (1) then takes the force
 * lambda_i g_i + torque_i b_i, and (5) has the pull for 1. Its kappa becomes the energy's
 * potential, and the length law becomes a law for the energy. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_STRESS_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_STRESS_H

#include "schemes/conservative/unknowns.h"

/* Of edge i and of vertex i, at its end; or their first-order changes. */
typedef struct {
    double rotation; /* alpha - alpha^ */
    double pull, torque;
    double moment, squeeze; /* the bending energy's derivatives by the vertex's angle and span */
} polyflow_strain;

typedef struct {
    double phi;         /* the old turning angle */
    polyflow_jet gamma; /* on the old edge */
} polyflow_relaxed;

/* What a change needs to know of the last residual. */
typedef struct {
    double lever, lever_slope; /* b = lever J ebar / (r r^), and its derivative by the rotation */
    double gamma_slope;
    double twist, twist_slope; /* the surface energy's torque over m, and its derivative */
} polyflow_slopes;

struct polyflow_stress {
    polyflow_relaxed *old;
    polyflow_strain *edge, *change;
    polyflow_slopes *slopes;
    double energy_scale;
};

void polyflow_stress_layout(polyflow_stress *stress, size_t n, polyflow_arena *arena);

void polyflow_stress_begin(polyflow_conservative *s);

/* Adds the torques to the forces, and writes the pulls and the sites' curvature. */
void polyflow_stress_add(polyflow_conservative *s);
void polyflow_stress_add_change(polyflow_conservative *s, const polyflow_node *dz);

#endif

/* tension * (length weighted by gamma) + rigidity / 2 * (integral of (kappa - spontaneous)^2) */
#ifndef POLYFLOW_FLOWS_COMMON_ENERGY_H
#define POLYFLOW_FLOWS_COMMON_ENERGY_H

#include "flows/common/angular.h"

#include <stdbool.h>

typedef struct {
    double tension, rigidity, spontaneous;
    polyflow_angular gamma;
} polyflow_energy;

static inline bool is_plain_length(const polyflow_energy *energy) {
    return energy->rigidity == 0 && energy->gamma.highest == 0 &&
           energy->tension * energy->gamma.mode[0].x == 1;
}

/* The force that is typical of a bend of this radius. */
static inline double force_at_scale(const polyflow_energy *energy, double radius) {
    return energy->tension * energy->gamma.mode[0].x + energy->rigidity / (radius * radius);
}

/* The energy's first variation on a smooth curve, where the surface energy has the jet `gamma`. */
static inline double potential_of(const polyflow_energy *energy, polyflow_jet gamma, double kappa,
                                  double kappa_ss) {
    const double c0 = energy->spontaneous;
    const double bending = kappa_ss + kappa * (kappa * kappa - c0 * c0) / 2;
    return energy->tension * (gamma.value + gamma.d2) * kappa - energy->rigidity * bending;
}

/* `sense` is 1 for a counter-clockwise polygon, and -1 for a clockwise one. */
double polyflow_energy_of(const polyflow_energy *energy, const vec2 *x, size_t n, double sense);

#endif

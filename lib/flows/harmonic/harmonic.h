/* What the laws share whose velocity is the flux of a harmonic function, which on the rings is
 * sigma times the potential. */
#ifndef POLYFLOW_FLOWS_HARMONIC_HARMONIC_H
#define POLYFLOW_FLOWS_HARMONIC_HARMONIC_H

#include "flows/common/implicit_law.h"
#include "laplace/boundary.h"
#include "laplace/rings/potential.h"

/* The last four are zero until the first solve. */
typedef struct {
    polyflow_side side;
    double sigma;
    polyflow_potential *solver;
    size_t capacity;
    double *value; /* on the rings */
    double *spare; /* 2 for each site */
} polyflow_harmonic;

polyflow_status polyflow_require_tension(double sigma);

void polyflow_harmonic_release(polyflow_harmonic *harmonic);

/* Writes `value`, and makes the problem's response that of the value. */
polyflow_status polyflow_harmonic_pose(polyflow_harmonic *harmonic, const polyflow_sites *sites,
                                       const polyflow_implicit_problem *problem);

polyflow_status polyflow_harmonic_solve(const polyflow_harmonic *harmonic,
                                        const polyflow_implicit_problem *problem, double *flux);

/* The function's gradient at site i of one ring, if its outward derivative is `slope`. It is the
 * mean over the site's part of the curve, which stays bounded at a corner. */
vec2 polyflow_harmonic_gradient(const polyflow_sites *sites, double sigma, double slope, size_t i);

static inline polyflow_contour contour_of(const polyflow_sites *sites) {
    return (polyflow_contour){
        sites->count,  (const vec2 *)sites->polygon, (const vec2 *)sites->normal,
        sites->weight, sites->on_edges != 0,         sites->smooth != 0};
}

static inline vec2 site_point(const polyflow_sites *sites, size_t i) {
    return contour_point(contour_of(sites), i);
}

static inline const vec2 *ring_vertices(const polyflow_sites *sites, size_t k) {
    return (const vec2 *)sites->polygon + sites->ring_start[k];
}

static inline size_t ring_size(const polyflow_sites *sites, size_t k) {
    return sites->ring_start[k + 1] - sites->ring_start[k];
}

#endif

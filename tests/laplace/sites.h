/* The vertices of a counter-clockwise curve, as the sites that a law would be given. */
#ifndef TESTS_LAPLACE_SITES_H
#define TESTS_LAPLACE_SITES_H

#include "geometry/polygon.h"
#include "laplace/dirichlet.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

enum {
    MAX_SITES = 1024
};

typedef struct {
    size_t count;
    vec2 x[MAX_SITES], normal[MAX_SITES];
    double weight[MAX_SITES], curvature[MAX_SITES];
} vertex_sites;

static inline polyflow_sites view_of(const vertex_sites *sites) {
    return (polyflow_sites){.count = sites->count,
                            .polygon = (const double *)sites->x,
                            .normal = (const double *)sites->normal,
                            .weight = sites->weight,
                            .potential = sites->curvature};
}

/* Destroys the curve. */
static inline void take_sites(vertex_sites *sites, polyflow_curve *curve) {
    const size_t n = polyflow_curve_size(curve);
    sites->count = n;
    assert_ok(polyflow_curve_get_vertices(curve, (double *)sites->x, MAX_SITES));
    assert_ok(polyflow_curve_get_normals(curve, (double *)sites->normal, MAX_SITES));
    assert_ok(polyflow_curve_get_curvature(curve, sites->curvature, MAX_SITES));
    for (size_t i = 0; i < n; i++) {
        sites->weight[i] =
            (norm(edge_of(sites->x, n, i)) + norm(edge_of(sites->x, n, after(i, n)))) / 2;
    }
    polyflow_curve_destroy(curve);
}

#endif

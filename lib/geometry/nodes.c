#include "geometry/nodes.h"

#include "core/scalar.h"

#include <string.h>

void polyflow_nodes_layout(polyflow_nodes *nodes, size_t capacity, polyflow_arena *arena) {
    polyflow_differences_layout(&nodes->x, capacity, arena);
    nodes->normal = TAKE(arena, capacity, vec2);
    nodes->bend = TAKE(arena, capacity, vec2);
    nodes->speed = TAKE(arena, capacity, double);
    nodes->curvature = TAKE(arena, capacity, double);
}

void polyflow_nodes_describe(polyflow_nodes *nodes, size_t n) {
    polyflow_differences_fill(&nodes->x, n);
    polyflow_differentiate(&nodes->x, nodes->normal, nodes->bend);
    vec2 *restrict normal = nodes->normal;
    const vec2 *restrict bend = nodes->bend;
    double *restrict speed = nodes->speed;
    double *restrict curvature = nodes->curvature;
    for (size_t j = 0; j < n; j++) {
        speed[j] = norm(normal[j]);
        const double inverse = 1 / speed[j];
        normal[j] = scale(inverse, turn_right(normal[j]));
        curvature[j] = -dot(normal[j], bend[j]) * square(inverse);
    }
}

void polyflow_nodes_set(polyflow_nodes *nodes, const vec2 *x, size_t n) {
    memcpy(nodes->x.level[0], x, n * sizeof *x);
    polyflow_nodes_describe(nodes, n);
}

double polyflow_nodes_roughness(const polyflow_nodes *nodes) {
    const vec2 *eighth = nodes->x.level[DIFFERENCE_LEVELS - 1];
    double worst = 0;
    double sum = 0;
    for (size_t j = 0; j < nodes->x.n; j++) {
        const double ripple = fabs(dot(eighth[j], nodes->normal[j]));
        worst = larger(ripple, worst);
        sum += ripple;
    }
    return isnan(sum) ? NAN : worst / 256;
}

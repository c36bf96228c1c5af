#include "mesh/nodes/placement.h"

#include "core/filter.h"
#include "core/ring.h"
#include "core/scalar.h"

#include <float.h>

static const double SPREAD = 0.67;    /* the share of a bend that is felt one node further on */
static const double ROUGHNESS = 0.33; /* of the error allowed */

enum {
    DENSITY_FILTERS = 4,
    TARGET_FILTERS = 4
};

static void layout(void *owner, polyflow_arena *arena) {
    polyflow_node_mesh *mesh = owner;
    polyflow_nodes_layout(&mesh->nodes, mesh->capacity, arena);
    polyflow_differences_layout(&mesh->arc, mesh->capacity, arena);
    mesh->density = TAKE(arena, mesh->capacity + 1, double);
    mesh->target = TAKE(arena, mesh->capacity, double);
    mesh->place = TAKE(arena, mesh->capacity + 1, double);
    mesh->scratch = TAKE(arena, mesh->capacity + 2, double);
}

polyflow_node_mesh *polyflow_node_mesh_create(size_t capacity) {
    polyflow_node_mesh prototype = {.capacity = capacity};
    return polyflow_allocate_with_arrays(&prototype, sizeof prototype, layout);
}

void polyflow_node_mesh_copy(polyflow_node_mesh *to, const polyflow_node_mesh *from) {
    const size_t n = from->nodes.x.n;
    polyflow_nodes_set(&to->nodes, from->nodes.x.level[0], n);
    memcpy(to->arc.level[0], from->arc.level[0], from->arc.n * sizeof(vec2));
    polyflow_differences_fill(&to->arc, from->arc.n);
    to->length = from->length;
    memcpy(to->density, from->density, (n + 1) * sizeof(double));
}

/* An exponential mean, forward and backward at once. The first lap finds where each starts. */
static void spread(double *values, size_t n, double *scratch) {
    const double a = SPREAD;
    double forward = 0;
    double backward = 0;
    double forgotten = 1;
    for (size_t j = 0; j < n; j++) {
        forward = a * forward + values[j];
        backward = a * backward + values[n - 1 - j];
        forgotten *= forgotten > DBL_EPSILON ? a : 0;
        scratch[j] = -values[j];
    }
    forward /= 1 - forgotten;
    backward /= 1 - forgotten;
    for (size_t j = 0; j < n; j++) {
        scratch[j] += forward = a * forward + values[j];
        scratch[n - 1 - j] += backward = a * backward + values[n - 1 - j];
    }
    for (size_t j = 0; j < n; j++) {
        values[j] = scratch[j] * ((1 - a) / (1 + a));
    }
}

/* Nodes go as the curvature to the power 3/4, which evens out the error of eighth order. */
double polyflow_node_density(polyflow_node_mesh *mesh) {
    const polyflow_nodes *nodes = &mesh->nodes;
    const size_t n = nodes->x.n;
    double *density = mesh->density;
    double length = 0;
    for (size_t j = 0; j < n; j++) {
        length += nodes->speed[j];
    }
    for (size_t j = 0; j < n; j++) {
        density[j] = sqrt(square(nodes->curvature[j] * length) + square(2 * PI));
    }
    spread(density, n, mesh->scratch);
    spread(density, n, mesh->scratch);
    for (size_t j = 0; j < n; j++) {
        const double root = sqrt(density[j]);
        density[j] = root * sqrt(root) * nodes->speed[j];
    }
    filter_ring(density, n, 2, 0, DENSITY_FILTERS, mesh->scratch);
    density[n] = density[0];
    double least = INFINITY;
    double most = 0;
    for (size_t j = 0; j < n; j++) {
        least = smaller(least, density[j]);
        most = larger(most, density[j]);
    }
    return most / least;
}

double polyflow_nodes_wanted(const polyflow_nodes *nodes, double error) {
    return (double)nodes->x.n *
           sqrt(sqrt(sqrt(polyflow_nodes_roughness(nodes) / (ROUGHNESS * error))));
}

/* The density is linear between nodes, so a share is a quadratic in the fraction. */
void polyflow_find_places(const polyflow_node_mesh *mesh, size_t m, double *place) {
    const size_t n = mesh->nodes.x.n;
    const double *density = mesh->density;
    double total = 0;
    for (size_t j = 0; j < n; j++) {
        total += density[j];
    }
    double passed = 0;
    for (size_t j = 0, k = 0; j < n; j++) {
        const double start = density[j];
        const double slope = density[j + 1] - start;
        const double end = j + 1 < n ? passed + start + slope / 2 : INFINITY;
        for (; k < m && place[k] * total < end; k++) {
            const double rest = place[k] * total - passed;
            place[k] =
                (double)j +
                smaller(2 * rest / (start + sqrt(square(start) + 2 * slope * rest)), 1 - 1e-9);
        }
        passed = end;
    }
}

void polyflow_node_mesh_set_arc(polyflow_node_mesh *mesh, size_t n, double length) {
    const double even = length / (double)n;
    for (size_t j = 0; j < n; j++) {
        mesh->arc.level[0][j] = (vec2){mesh->target[j] - even * (double)j, 0};
    }
    polyflow_differences_fill(&mesh->arc, n);
    mesh->length = length;
}

void polyflow_find_targets(polyflow_node_mesh *mesh, size_t m) {
    const double even = mesh->length / (double)mesh->arc.n;
    double *place = mesh->place;
    double *target = mesh->target;
    for (size_t k = 0; k < m; k++) {
        place[k] = (double)k / (double)m;
    }
    polyflow_find_places(mesh, m, place);
    for (size_t k = 0; k < m; k++) {
        target[k] = interpolate_at(&mesh->arc, place[k]).x + even * place[k];
    }
    filter_ring(target, m, 2, mesh->length, TARGET_FILTERS, mesh->scratch);
    /* Node 0 stays, so that the caller's first vertex does not creep along the curve. */
    const double first = target[0];
    for (size_t k = 0; k < m; k++) {
        target[k] -= first;
    }
}

static void measure_arc(polyflow_node_mesh *mesh) {
    const polyflow_nodes *nodes = &mesh->nodes;
    const vec2 *x = nodes->x.level[0];
    double length = 0;
    for (size_t j = 0; j < nodes->x.n; j++) {
        const double turn = cross(nodes->normal[j], nodes->normal[after(j, nodes->x.n)]);
        mesh->target[j] = length;
        length += norm(sub(x[j + 1], x[j])) * (1 + square(turn) / 24);
    }
    polyflow_node_mesh_set_arc(mesh, nodes->x.n, length);
}

/* Each place is found from its target by one step of the chord method. */
void polyflow_respace_nodes(polyflow_node_mesh *mesh, size_t m, vec2 *x) {
    measure_arc(mesh);
    polyflow_find_targets(mesh, m);
    const polyflow_differences *arc = &mesh->arc;
    const double even = mesh->length / (double)arc->n;
    for (size_t k = 0, j = 0; k < m; k++) {
        const double target = mesh->target[k];
        while (j + 1 < arc->n && arc_at(mesh, j + 1) <= target) {
            j++;
        }
        const double start = arc_at(mesh, j);
        const double inverse = 1 / (arc_at(mesh, j + 1) - start);
        double t = fraction_at(mesh, j, (target - start) * inverse, inverse);

        t += (target - interpolate(arc, j, t).x - even * ((double)j + t)) * inverse;

        x[k] = interpolate(&mesh->nodes.x, j, t);
    }
}

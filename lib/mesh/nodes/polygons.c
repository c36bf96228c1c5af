#include "mesh/nodes/polygons.h"

#include "core/scalar.h"
#include "geometry/polygon.h"

polyflow_coarseness polyflow_survey_polygon(polyflow_measured_polygon polygon) {
    const vec2 *x = polygon.x;
    polyflow_coarseness worst = {0, 0};
    vec2 in = edge_of(x, polygon.n, 0);
    double r_in = norm(in);
    double arc = polygon.arc[0] = 0;
    for (size_t i = 0; i < polygon.n; i++) {
        const vec2 out = sub(x[after(i, polygon.n)], x[i]);
        const double r_out = norm(out);
        const double turn = dot(in, out) > 0 ? fabs(cross(in, out)) / (r_in * r_out) : 2;
        worst.turn = larger(turn, worst.turn);
        worst.gap = larger(turn * larger(r_in, r_out), worst.gap);
        polygon.arc[i + 1] = arc += r_out;
        in = out;
        r_in = r_out;
    }
    worst.gap /= 8;
    return worst;
}

/* Of the edge that starts at vertex i. */
static double length_from(polyflow_measured_polygon polygon, size_t i) {
    return polygon.arc[i + 1] - polygon.arc[i];
}

typedef struct {
    double curvature;
    vec2 point; /* on the curve */
} foot;

static foot foot_of(polyflow_measured_polygon polygon, size_t i) {
    const vec2 in = edge_of(polygon.x, polygon.n, i);
    const vec2 out = edge_of(polygon.x, polygon.n, after(i, polygon.n));
    const double r_in = length_from(polygon, before(i, polygon.n));
    const double r_out = length_from(polygon, i);
    const double inverse = 1 / (r_in * r_out * (r_in + r_out));
    const double curvature = 2 * cross(in, out) * inverse;
    const double offset = curvature * (square(r_in) - r_in * r_out + square(r_out)) / 12;
    return (foot){curvature, combine(1, polygon.x[i], offset * r_in * r_out * inverse,
                                     turn_left(add(in, out)))};
}

/* On the cubic between the feet of edge i, at the length s from vertex 0. */
static vec2 point_at(polyflow_measured_polygon polygon, size_t i, double s) {
    const foot start = foot_of(polygon, i);
    const foot end = foot_of(polygon, after(i, polygon.n));
    const double r = length_from(polygon, i);
    const double t = (s - polygon.arc[i]) / r;
    const double rise = r * t * (1 - t) * ((2 - t) * start.curvature + (1 + t) * end.curvature) / 6;
    const vec2 chord = sub(end.point, start.point);
    return add(start.point, combine(t, chord, rise, turn_right(chord)));
}

void polyflow_sample_polygon(polyflow_node_mesh *mesh, polyflow_measured_polygon polygon, size_t m,
                             bool evenly) {
    const double length = polygon.arc[polygon.n];
    double *s = mesh->target;
    for (size_t k = 0; evenly && k < m; k++) {
        s[k] = length * (double)k / (double)m;
    }
    for (size_t k = 0, i = 0; k < m; k++) {
        for (size_t stride = 64; stride > 0; stride /= 8) {
            while (i + stride < polygon.n && polygon.arc[i + stride] <= s[k]) {
                i += stride;
            }
        }
        mesh->nodes.x.level[0][k] = point_at(polygon, i, s[k]);
    }
    polyflow_node_mesh_set_arc(mesh, m, length);
    polyflow_nodes_describe(&mesh->nodes, m);
}

/* How far vertex i lies outside the line through its neighbours, times the length of their chord.
 * That is kappa h^2 / 2, or six times its distance from the curve. */
static double rise_at(vec2 behind, vec2 here, vec2 ahead) {
    return cross(sub(here, behind), sub(ahead, behind));
}

bool polyflow_nodes_follow(const polyflow_node_mesh *mesh, polyflow_measured_polygon polygon,
                           double error) {

    const vec2 *x = polygon.x;
    const size_t n = polygon.n;
    for (size_t j = 0, i = 0; j < mesh->arc.n; j++) {
        const double start = arc_at(mesh, j);
        const double end = j + 1 < mesh->arc.n ? arc_at(mesh, j + 1) : polygon.arc[n];
        const double inverse = 1 / (end - start);
        for (; i < n && polygon.arc[i] < end; i++) {
            const double t = (polygon.arc[i] - start) * inverse;
            const vec2 point = interpolate(&mesh->nodes.x, j, fraction_at(mesh, j, t, inverse));
            const vec2 behind = x[before(i, n)];
            const vec2 ahead = x[after(i, n)];
            const vec2 chord = sub(ahead, behind);
            const double miss = cross(sub(x[i], point), chord) - rise_at(behind, x[i], ahead) / 6;
            if (!(square(miss) <= square(error) * dot(chord, chord))) {
                return false;
            }
        }
    }
    return true;
}

void polyflow_write_polygon(const polyflow_nodes *nodes, const double *place, size_t n, vec2 *x) {
    for (size_t i = 0; i < n; i++) {
        x[i] = interpolate_at(&nodes->x, place[i]);
    }
    const vec2 first = x[0];
    vec2 behind = x[n - 1];
    for (size_t i = 0; i < n; i++) {
        const vec2 here = x[i];
        const vec2 ahead = i + 1 < n ? x[i + 1] : first;
        const vec2 chord = sub(ahead, behind);
        x[i] = combine(1, here, rise_at(behind, here, ahead) / (6 * dot(chord, chord)),
                       turn_right(chord));
        behind = here;
    }
}

/* Marching squares on the bicubic interpolant. Straight chords would shrink the region at each
 * reinitialisation, and leave the level set with first order. */
#include "regions/contour.h"

#include "core/scalar.h"
#include "support/harness.h"

void add_arc(contour *front, contour_arc arc) {
    if (front->count == front->capacity) {
        front->capacity = 2 * front->capacity + 64;
        front->arcs = resize(front->arcs, front->capacity, sizeof *front->arcs);
    }
    front->arcs[front->count++] = arc;
}

/* Through the values at -1, 0, 1 and 2. */
static double cubic(const double f[4], double t) {
    const double bend = (2 - t) * (f[0] - 2 * f[1] + f[2]) + (1 + t) * (f[1] - 2 * f[2] + f[3]);
    return f[1] + t * (f[2] - f[1]) - t * (1 - t) * bend * (1.0 / 6);
}

static double bicubic(const float *corner, ptrdiff_t columns, vec2 at) {
    double rows[4];
    for (ptrdiff_t j = 0; j < 4; j++) {
        const float *row = corner + (j - 1) * columns;
        rows[j] = cubic((double[]){row[-1], row[0], row[1], row[2]}, at.x);
    }
    return cubic(rows, at.y);
}

/* The zero between node[0] and node[stride]. */
static double find_zero(const float *node, ptrdiff_t stride) {
    const double f[4] = {node[-stride], node[0], node[stride], node[2 * stride]};
    const double run = 1 / (f[1] - f[2]);
    double t = f[1] * run;
    for (int k = 0; k < 2; k++) {
        t = clamp(t + cubic(f, t) * run, 0, 1);
    }
    return t;
}

/* Sides count anticlockwise from the bottom. */
static vec2 zero_on_side(const float *corner, ptrdiff_t columns, size_t side) {
    if (side % 2 == 0) {
        return (vec2){find_zero(side == 0 ? corner : corner + columns, 1), side == 0 ? 0 : 1};
    }
    return (vec2){side == 1 ? 1 : 0, find_zero(side == 1 ? corner + 1 : corner, columns)};
}

static double find_bulge(const float *corner, ptrdiff_t columns, vec2 from, vec2 to) {
    const vec2 middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
    const double twist = corner[columns + 1] - corner[columns] - corner[1] + corner[0];
    const vec2 gradient = {corner[1] - corner[0] + twist * middle.y,
                           corner[columns] - corner[0] + twist * middle.x};
    const double limit = norm(sub(to, from)) / 4;
    return clamp(-bicubic(corner, columns, middle) / (norm(gradient) + 1e-12), -limit, limit);
}

void trace_cell(contour *front, const float *phi, size_t columns, size_t node) {
    const float *corner = phi + node;
    const ptrdiff_t up = (ptrdiff_t)columns;
    const bool inside[4] = {corner[0] < 0, corner[1] < 0, corner[up + 1] < 0, corner[up] < 0};
    for (size_t side = 0; side < 4; side++) {
        if (!inside[side] || inside[(side + 1) % 4]) {
            continue;
        }
        /* At a saddle, the middle of the cell says which corners are joined. */
        const size_t turn = corner[0] + corner[1] + corner[up] + corner[up + 1] < 0 ? 1 : 3;
        size_t end = (side + turn) % 4;
        while (inside[end] || !inside[(end + 1) % 4]) {
            end = (end + turn) % 4;
        }
        const vec2 from = zero_on_side(corner, up, side);
        const vec2 to = zero_on_side(corner, up, end);
        const size_t row = node / columns;
        const vec2 base = {(double)(node % columns), (double)row};
        add_arc(front,
                (contour_arc){add(base, from), add(base, to), find_bulge(corner, up, from, to)});
    }
}

double offset_to_area(const contour *front, double area) {
    double length = 0;
    for (size_t k = 0; k < front->count; k++) {
        const contour_arc arc = front->arcs[k];
        const double chord = norm(sub(arc.to, arc.from));
        area -= cross(arc.from, arc.to) / 2 + 2 * chord * arc.bulge / 3;
        length += chord;
    }
    return length > 0 ? area / length : 0;
}

boundary flatten_contour(const contour *front, vec2 origin, double pitch) {
    boundary shape = {0};
    for (size_t k = 0; k < front->count; k++) {
        const contour_arc arc = front->arcs[k];
        const vec2 chord = sub(arc.to, arc.from);
        const double lift = 4 * arc.bulge / 3 / (norm(chord) + 1e-12); /* keeps the arc's area */
        const vec2 middle = {origin.x + pitch * (arc.from.x + chord.x / 2 + lift * chord.y),
                             origin.y + pitch * (arc.from.y + chord.y / 2 - lift * chord.x)};
        add_edge(&shape, (vec2){origin.x + pitch * arc.from.x, origin.y + pitch * arc.from.y},
                 middle);
        add_edge(&shape, middle, (vec2){origin.x + pitch * arc.to.x, origin.y + pitch * arc.to.y});
    }
    return shape;
}

#include "common/shapes.h"

#include <math.h>

static const double turn = 6.283185307179586;

static int put_polar(double radius, double angle, double *xy) {
    xy[0] = radius * cos(angle);
    xy[1] = radius * sin(angle);
    return 0;
}

static int flower(double u, double *xy, void *user) {
    (void)user;
    return put_polar(1 / (1.05 - 0.3 * cos(5 * turn * u)), turn * (u + 0.25), xy);
}

/* A band with round ends, wound about the origin. */
static int spiral(double u, double *xy, void *user) {
    (void)user;
    const double along = 0.5 * (1 - cos(turn * u));
    const double across = tanh(3 * sin(turn * u));
    return put_polar(0.45 + 1.5 * along + 0.24 * across, 1.6 * turn * along, xy);
}

static int dumbbell(double u, double *xy, void *user) {
    (void)user;
    const double along = cos(turn * u);
    xy[0] = 3 * along;
    xy[1] = sin(turn * u) * (0.035 + 1.3 * tanh(2.5 * pow(along, 6)));
    return 0;
}

static polyflow_curve *trace_shape(polyflow_parametric_fn point, size_t n) {
    polyflow_curve *curve = NULL;
    check(polyflow_curve_create_parametric(point, NULL, n, &curve));
    return curve;
}

polyflow_curve *shape_flower(size_t n) {
    return trace_shape(flower, n);
}

polyflow_curve *shape_spiral(size_t n) {
    return trace_shape(spiral, n);
}

polyflow_curve *shape_dumbbell(size_t n) {
    return trace_shape(dumbbell, n);
}

/* Curves for tests. Each helper fails the test if it cannot deliver; the caller destroys the curve.
 */
#ifndef TESTS_SUPPORT_SHAPES_H
#define TESTS_SUPPORT_SHAPES_H

#include <polyflow/curve.h>
#include <stdint.h>

/* Uniform in [low, high). Any value seeds `state`, and gives the same numbers on every machine. */
double random_between(uint64_t *state, double low, double high);

polyflow_curve *make_polygon(const double *xy, size_t n);
polyflow_curve *make_circle(double radius, size_t n);
polyflow_curve *make_ellipse(double a, double b, size_t n);

/* Equal edges on r = radius + amplitude cos(mode theta), from theta = 0. */
polyflow_curve *make_perturbed_circle(double radius, int mode, double amplitude, size_t n);

/* A simple, uneven, counter-clockwise polygon of size about 1, in general not star-shaped. */
polyflow_curve *make_random_polygon(uint64_t seed, size_t n);

polyflow_curve *copy_of(const polyflow_curve *curve);

/* x0 y0 x1 y1 ..., to free(). */
double *vertices_of(const polyflow_curve *curve);

/* The longest edge over the shortest. */
double edge_ratio_of(const polyflow_curve *curve);

/* The Hausdorff distance. */
double distance_between(const polyflow_curve *a, const polyflow_curve *b);

#endif

/* A smooth function of the normal's angle, held as a Fourier series: it can then be copied,
 * differentiated and checked, and the user's callback need not outlive the call that set it. */
#ifndef POLYFLOW_FLOWS_COMMON_ANGULAR_H
#define POLYFLOW_FLOWS_COMMON_ANGULAR_H

#include "geometry/vec2.h"

#include <polyflow/flow.h>
#include <stdbool.h>

enum {
    MAX_MODE = 512
};

typedef struct {
    size_t highest;          /* 0 for a constant */
    vec2 mode[MAX_MODE + 1]; /* the factors of cos(k angle) and sin(k angle) */
} polyflow_angular;

/* A value, and its first three derivatives by the angle. */
typedef struct {
    double value, d1, d2, d3;
} polyflow_jet;

polyflow_jet polyflow_angular_at(const polyflow_angular *function, vec2 unit_normal);

/* `name` is for messages. */
polyflow_status polyflow_angular_sample(polyflow_angular_fn function, void *user, const char *name,
                                        polyflow_angular *out);

/* The least of f + weight f'' over all angles, and where it is. */
double polyflow_angular_minimum(const polyflow_angular *function, double weight, double *angle);

#endif

/* Newton's iteration: when to renew the Jacobian, when to stop and when to give up. */
#ifndef POLYFLOW_SOLVE_NEWTON_H
#define POLYFLOW_SOLVE_NEWTON_H

#include "solve/system.h"

#include <stdbool.h>

typedef struct {
    void *context;

    /* Writes the correction F'(z)^-1 F(z), which is to be subtracted. Unless `renew` is set, the
     * last Jacobian will do. */
    polyflow_status (*correction)(void *context, const double *z, bool renew, double *dz);

    /* May be null. Whether the correction just made leaves too little to need another. */
    bool (*suffices)(void *context, const double *dz);

    bool always_renews;
    polyflow_pattern pattern;
    unsigned measured; /* as in polyflow_system */
    double *dz;        /* scratch, as long as z */
} polyflow_newton;

/* Iterates until the estimated error of the measured unknowns is below `accuracy`. */
polyflow_status polyflow_newton_solve(const polyflow_newton *newton, double accuracy, double *z);

#endif

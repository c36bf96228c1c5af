/* Newton's method judges by its corrections, and a derivative that is far too large makes them
 * small however far off the root is. So where the derivative is the user's, the residual must
 * agree; if it does not, the equations are solved again with finite differences. */
#ifndef POLYFLOW_SCHEMES_COMMON_VERIFIED_NEWTON_H
#define POLYFLOW_SCHEMES_COMMON_VERIFIED_NEWTON_H

#include "schemes/common/preconditioner.h"
#include "solve/newton.h"

/* `guess` is scratch as long as z, and may be null unless the flow has a derivative of the user's.
 */
polyflow_status polyflow_solve_verified(const polyflow_newton *newton,
                                        const polyflow_system *system,
                                        const polyflow_motion *motion, double accuracy,
                                        double *guess, double *z);

#endif

#ifndef TESTS_SUPPORT_JACOBIAN_H
#define TESTS_SUPPORT_JACOBIAN_H

#include "solve/system.h"

/* Checks every column of the system's tangent at z against central differences of its residual,
 * to `tolerance` of the largest entry in each row, and that nothing lies beyond the shape's reach.
 */
void assert_jacobian(const polyflow_system *system, polyflow_pattern pattern, const double *z,
                     double tolerance);

#endif

/** @file
 * libpolyflow moves a closed planar polygon by a normal-velocity law. Include this header alone.
 *
 * These rules hold for every function unless its own comment says otherwise.
 *
 * - **Units.** Lengths and times are the caller's. Points are stored as x0 y0 x1 y1 ...
 * - **Signs.** Normals point outward, a positive velocity moves outward, and a circle has positive
 *   curvature, whichever way its vertices run.
 * - **Statuses.** A negative status means that the call changed nothing, not even `*out`, and
 *   polyflow_last_error() says why. Only polyflow_advance() and polyflow_region_advance()
 *   keep the steps that they had accepted.
 * - **Common statuses.** Any call that returns a status can give ::POLYFLOW_ERROR_NULL,
 *   ::POLYFLOW_ERROR_NOT_FINITE, ::POLYFLOW_ERROR_RANGE for a value outside its stated range, and
 *   ::POLYFLOW_ERROR_MEMORY. Each function names its others.
 * - **Ownership.** What a function hands out through `out` is the caller's, to release with the
 *   matching `_destroy`. Arrays and strings are not kept past the call.
 * - **Threads.** Separate objects are safe on separate threads. Several threads may share an object
 *   while all of them pass it as `const`.
 */
#ifndef POLYFLOW_POLYFLOW_H
#define POLYFLOW_POLYFLOW_H

#include <polyflow/curve.h>
#include <polyflow/fields.h>
#include <polyflow/flow.h>
#include <polyflow/grid.h>
#include <polyflow/hele_shaw.h>
#include <polyflow/io.h>
#include <polyflow/laws.h>
#include <polyflow/paper.h>
#include <polyflow/region.h>
#include <polyflow/region_run.h>
#include <polyflow/status.h>
#include <polyflow/stepper.h>
#include <polyflow/transport.h>
#include <polyflow/version.h>

#endif

/* Solving the conservative scheme's steps. A step that was tried counts once it is accepted. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_STEP_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_STEP_H

#include "schemes/conservative/solve.h"

/* Its workspace is a polyflow_conservative_workspace. */
extern const polyflow_method polyflow_conservative_method;

/* Whether the past steps suffice for polyflow_conservative_continue. */
bool polyflow_conservative_has_history(const polyflow_conservative_workspace *work);

/* A centred step, with its error estimated from the past ones. */
polyflow_status polyflow_conservative_continue(polyflow_conservative_workspace *work,
                                               const polyflow_request *request, vec2 *x,
                                               polyflow_estimate *estimate);

/* Forgets the past and takes two half steps, checked against a whole one, in the first form from
 * `form` on that has a solution. */
polyflow_status polyflow_conservative_restart(polyflow_conservative_workspace *work,
                                              const polyflow_request *request, polyflow_form form,
                                              vec2 *x, polyflow_estimate *estimate);

/* Whether another guess or form might succeed where a try gave `status`. It will not if the law
 * itself asked for a smaller step. */
bool polyflow_conservative_may_retry(const polyflow_conservative_workspace *work,
                                     polyflow_status status);

/* Whether stiff modes above `noise` ring in the accepted steps. */
bool polyflow_conservative_rings(const polyflow_conservative_workspace *work, double noise);

#endif

/* Whether a state of the moving shape meets itself, or the end of the flow's domain. */
#ifndef POLYFLOW_DRIVER_CONTACT_H
#define POLYFLOW_DRIVER_CONTACT_H

#include "driver/shape.h"

/* Whether `state` is outside the flow's domain, or touches itself where the stepper must stop. */
bool polyflow_makes_contact(const polyflow_shape *shape, const polyflow_state *state);

/* The same for `now`, as the status of a call that starts there. */
polyflow_status polyflow_check_start(const polyflow_shape *shape);

/* For a `next` that makes contact: marks it so, if the shape passes such a contact. */
bool polyflow_pass_into_contact(polyflow_shape *shape);

/* Whether a curve with sharp corners comes to cross itself. There the mesh is the likely cause. */
bool polyflow_tangles(const polyflow_shape *shape, const polyflow_state *from,
                      const polyflow_state *to);

#endif

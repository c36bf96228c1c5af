/* How a ring's potential responds when its sites move by u. In the terms of common/stiffness.h,
 *
 *   dpotential = s L u / q + B L L u
 *
 * where each edge counts by its own surface stiffness s. L alone would resist a shift of the whole
 * ring, so for one that must drift freely it is lessened by its value for such a shift. */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_RESPONSE_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_COUPLED_RESPONSE_H

#include "schemes/common/stiffness.h"
#include "schemes/conservative/normal/motion.h"

enum {
    RESPONSE_REACH = 2 /* at most */
};

/* For a stiffness that has been updated. */
void polyflow_find_response(const polyflow_stiffness *stiffness, bool drifts,
                            polyflow_cyclic_band *response);

/* Makes it the response to a flux, which moves a site by u = h flux / l. */
void polyflow_respond_to_flux(const polyflow_frame *frame, double h,
                              polyflow_cyclic_band *response);

/* No energy changes when a ring is shifted, but uneven edges leave a small net force. This takes it
 * out of the potential. */
void polyflow_cancel_net_force(const polyflow_fields *at, size_t n);

#endif

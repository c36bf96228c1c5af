/* POLYFLOW_SCHEME_AUTO: changing over to the high-order scheme, and back. */
#ifndef POLYFLOW_DRIVER_SMOOTH_HANDOVER_H
#define POLYFLOW_DRIVER_SMOOTH_HANDOVER_H

#include "driver/control/controller.h"
#include "driver/smooth/node_ring.h"

typedef struct {
    polyflow_node_ring ring;
    bool active;      /* the nodes stand for the shape's `now` */
    int wait;         /* conservative steps until the next try */
    int setbacks;     /* tries that found nodes, but came to nothing */
    double not_until; /* the time up to which the high-order scheme has failed */
    int unchecked;    /* steps since a law that is not pointwise was checked */
} polyflow_handover;

void polyflow_handover_restart(polyflow_handover *handover);

/* Takes up to `most` high-order steps towards `t_end` if the curve is smooth, and leaves their
 * lawful polygon in the shape's `next`. The clock goes with them. If `*steps` is 0 nothing has
 * moved, and the conservative scheme must take the next step. Otherwise the polygon counts,
 * whatever the status. */
polyflow_status polyflow_advance_smoothly(polyflow_handover *handover, polyflow_control *control,
                                          polyflow_resolution goal, double t_end, uint64_t most,
                                          uint64_t *steps);

#endif

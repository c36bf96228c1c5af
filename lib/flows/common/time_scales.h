/* How fast a law moves a curve. */
#ifndef POLYFLOW_FLOWS_COMMON_TIME_SCALES_H
#define POLYFLOW_FLOWS_COMMON_TIME_SCALES_H

#include "flows/common/frame.h"

/* The time scales of a curve; either may be infinite. */
typedef struct {
    double transit;    /* in which it would move by its own size at its present speed */
    double relaxation; /* in which the law would undo a bulge of that size */
} polyflow_time_scales;

/* From the frame's last velocity, on a curve of this length. */
polyflow_status polyflow_frame_time_scales(polyflow_frame *frame, double length,
                                           polyflow_time_scales *scales);

#endif

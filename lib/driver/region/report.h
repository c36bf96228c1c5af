/* Telling the caller what a step or a displacement did to a region. */
#ifndef POLYFLOW_DRIVER_REGION_REPORT_H
#define POLYFLOW_DRIVER_REGION_REPORT_H

#include "driver/region/rings.h"
#include "driver/stepper.h"

/* Reports the events in order of time, and then shows the region to the observer if it `stepped`.
 * Returns the status of the call so far. */
polyflow_status polyflow_report_outcome(const polyflow_stepper *stepper,
                                        const polyflow_region *region,
                                        const polyflow_outcome *outcome, bool stepped);

#endif

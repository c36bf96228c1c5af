/* Finding the next step of a region whose rings the law couples, so that all take the same. */
#ifndef POLYFLOW_DRIVER_COUPLED_SEARCH_H
#define POLYFLOW_DRIVER_COUPLED_SEARCH_H

#include "driver/region/search.h"

/* As polyflow_search_region_step(). */
polyflow_status polyflow_search_coupled_step(const polyflow_stepper *stepper,
                                             polyflow_worker *worker, double t_end,
                                             polyflow_region_step *step);

#endif

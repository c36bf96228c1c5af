/* Splits, merges and rings that vanish, as evolve prints them. */
#ifndef EXAMPLES_EVOLVE_EVENTS_H
#define EXAMPLES_EVOLVE_EVENTS_H

#include <polyflow/polyflow.h>

/* One line, with the time, the place and the ids of the rings. */
void print_event(const polyflow_event *event);

#endif

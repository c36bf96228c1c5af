/* A stepper's time and counters. A call that fails puts back the copy that it began with. */
#ifndef POLYFLOW_DRIVER_CLOCK_H
#define POLYFLOW_DRIVER_CLOCK_H

#include "core/scalar.h"
#include "schemes/common/scheme.h"

typedef struct {
    compensated time;    /* so that steps below its last digit still add up */
    double travel;       /* of all steps: root mean square, along the normal */
    double travel_limit; /* acts as the step limit does; 0 if there is none */
    unsigned spreading;  /* of all steps along rays; turning back counts as going far */
    uint64_t counters[COUNTERS];
} polyflow_clock;

static inline double time_of(const polyflow_clock *clock) {
    return total_of(clock->time);
}

static inline double time_until(const polyflow_clock *clock, double t_end) {
    return (t_end - clock->time.sum) - clock->time.lost;
}

static inline bool has_gone_far(const polyflow_clock *clock) {
    return clock->travel_limit > 0 &&
           (clock->travel > clock->travel_limit || clock->spreading == SPREADS_BOTH_WAYS);
}

static inline void set_clock(polyflow_clock *clock, double time) {
    clock->time = (compensated){time, 0};
}

static inline void count_step(polyflow_clock *clock, double dt) {
    accumulate(&clock->time, dt);
    clock->counters[POLYFLOW_COUNT_STEPS]++;
}

#endif

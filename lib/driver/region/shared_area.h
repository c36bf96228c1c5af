/* An area that the rings share. Over a step of the region its multiplier is a constant pressure,
 * which is guessed from the steps before. A common offset then makes the area exact, and its size
 * tells how good the guess was. */
#ifndef POLYFLOW_DRIVER_REGION_SHARED_AREA_H
#define POLYFLOW_DRIVER_REGION_SHARED_AREA_H

#include "driver/region/worker.h"

typedef struct {
    double area;         /* to be kept */
    double pressure, dt; /* of the last step */
    double slope, trend; /* of the pressure: the last, and as far as the last two agree */
    double next_step;    /* 0 if there is no limit yet */
} polyflow_shared_area;

/* What a step at some pressure has shown. */
typedef struct {
    double pressure; /* that would have kept the area */
    double miss;     /* the offset that is needed, in errors allowed */
    double drift;    /* the error of holding the pressure constant, likewise */
} polyflow_pressure_finding;

static inline double guess_pressure(const polyflow_shared_area *shared, double dt) {
    return shared->pressure + shared->trend * (shared->dt + dt) / 2;
}

/* For rings that have moved for dt at the worker's pressure. */
polyflow_pressure_finding polyflow_find_pressure(const polyflow_worker *worker,
                                                 const polyflow_shared_area *shared,
                                                 polyflow_moving_rings rings, double dt);

/* The step that would just be accurate. */
double polyflow_pressure_step(polyflow_pressure_finding finding, double dt);

void polyflow_accept_pressure(polyflow_shared_area *shared, polyflow_pressure_finding finding,
                              double dt);

/* Offsets the rings in place. POLYFLOW_ERROR_CONVERGENCE if they would touch. */
polyflow_status polyflow_offset_to_area(polyflow_worker *worker, polyflow_pool *pool,
                                        polyflow_moving_rings rings, double area);

#endif

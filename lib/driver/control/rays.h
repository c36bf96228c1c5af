/* Steps along rays, with the mesh and the cuts that belong to them. */
#ifndef POLYFLOW_DRIVER_CONTROL_RAYS_H
#define POLYFLOW_DRIVER_CONTROL_RAYS_H

#include "driver/control/controller.h"

extern const polyflow_step_rule polyflow_ray_rule;

/* One step of dt from `now` to `next` without error control, which keeps the number of vertices. */
polyflow_status polyflow_step_along_rays(polyflow_control *control, double dt);

#endif

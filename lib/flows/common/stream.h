/* The velocity field u that a flow may have besides its law, and which adds u . n to v. */
#ifndef POLYFLOW_FLOWS_COMMON_STREAM_H
#define POLYFLOW_FLOWS_COMMON_STREAM_H

#include "flows/common/fields.h"

/* Calls the field, at points in the caller's coordinates. It fails as a law does. */
polyflow_status polyflow_call_transport(const polyflow_flow *flow, double time, const vec2 *points,
                                        size_t count, vec2 *u);

/* Adds the change of u . n at n sites to `dv`, where the field was `u`. The scratch is 2 n long. */
polyflow_status polyflow_add_stream_change(const polyflow_flow *flow, double time,
                                           const polyflow_fields *at, const polyflow_fields *change,
                                           size_t n, const vec2 *u, vec2 *scratch, double *dv);

#endif

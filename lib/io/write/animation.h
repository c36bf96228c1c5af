/* An animated picture. Its scale depends on all the frames, so they are kept in memory. */
#ifndef POLYFLOW_IO_WRITE_ANIMATION_H
#define POLYFLOW_IO_WRITE_ANIMATION_H

#include "core/pool.h"
#include "geometry/box.h"
#include "io/write/formats.h"

/* Zero has no frames. */
typedef struct {
    struct polyflow_still *frames;
    size_t count;
    bool has_rings;
    vec2 origin; /* that of the first ring, about which all points are kept */
    box bounds;
    polyflow_pool pool;
} polyflow_animation;

/* Adds the frame and writes the file anew, or else does neither. It needs the C locale. */
polyflow_status polyflow_animation_add(polyflow_animation *animation,
                                       const polyflow_snapshot *snapshot, const char *path);

void polyflow_animation_release(polyflow_animation *animation);

#endif

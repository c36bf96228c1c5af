/* The peer for regions: a narrow-band level-set method. */
#ifndef BENCH_REGIONS_LEVEL_SET_H
#define BENCH_REGIONS_LEVEL_SET_H

#include "regions/boundary.h"

typedef struct {
    int reach;    /* the band's half-width, in cells */
    double drift; /* the cells that the front may move before it is reinitialised */
    size_t steps; /* the most between reinitialisations: errors spread in from the band's edge */
} band_setting;

/* MCF, or AP-MCF with a shared area, with `cells` along the longer side of the start. */
boundary move_level_set(const boundary *start, bool keep_area, double duration, size_t cells,
                        band_setting setting);

#endif

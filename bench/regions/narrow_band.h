/* A signed distance, negative inside, that is kept only near the front. Lengths are in cells. */
#ifndef BENCH_REGIONS_NARROW_BAND_H
#define BENCH_REGIONS_NARROW_BAND_H

#include "regions/contour.h"

enum {
    LANES = 8 /* the nodes in a block: neighbours in a row, which fill a vector register */
};

typedef struct {
    size_t columns, rows;
    int reach; /* the distance is cut off here */
    float *phi;
    float *spare;   /* equals phi outside the band */
    bool *listed;   /* by block */
    size_t *blocks; /* the first node of each block in the band */
    size_t count;
    float *reference; /* the blocks' values after the last reinitialisation */
} narrow_band;

/* All outside. The front must stay `reach` + 2 LANES from the grid's sides. */
narrow_band create_band(size_t columns, size_t rows, int reach);
void release_band(narrow_band *band);

/* Replaces `front` by the zero contour. */
void trace_front(const narrow_band *band, contour *front);

/* Keeps the signs, lays the band around `front`, and sets phi to the distance less `offset`. */
void reinitialise(narrow_band *band, const contour *front, double offset);

/* Whether the front has passed a node that lay this far from it at the last reinitialisation. */
bool has_drifted(const narrow_band *band, float distance);

#endif

/* Grey images in Netpbm's PGM format: plain (P2) or raw (P5), of 8 or 16 bits. */
#ifndef EXAMPLES_EVOLVE_PGM_H
#define EXAMPLES_EVOLVE_PGM_H

#include <stddef.h>

typedef struct {
    size_t width, height;
    double *pixels; /* row by row from the top, to free() */
} image;

/* Reads the first image of a file or a pipe, or exits. */
image read_pgm(const char *path);

#endif

/* A raw outline as a problem: AP-MCF to t = area / 1000, and its right answer. */
#ifndef BENCH_OUTLINES_OUTLINE_H
#define BENCH_OUTLINES_OUTLINE_H

#include "methods/method.h"

#define ICELAND_PATH EXAMPLES_DATA_DIR "/iceland_50m.txt"

typedef struct {
    char name[64];
    problem task;
    vec2 *corners; /* counter-clockwise, and scaled to a size near 1 */
    size_t n;
    double length, area;
} outline;

outline read_outline(const char *path);
void release_outline(outline *shape);

/* A job that starts from the outline, with its edges split evenly until none is longer than
 * length / `pieces`. With 0 pieces it starts from the corners alone. Release its x with free(). */
job create_outline_job(const outline *shape, double pieces, double effort);

/* The final curve of an adaptive run at a tolerance of 1e-6. It is kept in `folder`, under a name
 * that changes with the outline's vertices. */
polyflow_curve *create_outline_answer(const outline *shape, const char *folder);

/* The Hausdorff distance over the answer's size; infinite if the result is no curve. */
double outline_error(const polyflow_curve *answer, const job *run);

#endif

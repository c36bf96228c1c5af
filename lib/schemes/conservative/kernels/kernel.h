/* What the fast path asks of its vector kernels, one of which is compiled for each instruction set.
 */
#ifndef POLYFLOW_SCHEMES_CONSERVATIVE_KERNELS_KERNEL_H
#define POLYFLOW_SCHEMES_CONSERVATIVE_KERNELS_KERNEL_H

#include "schemes/conservative/unknowns.h"
#include "solve/segments.h"

/* Each site's velocity, differentiated by what it reads. All but the first may be null. */
typedef struct {
    double *kappa, *x, *y, *angle, *weight;
} polyflow_partials;

enum {
    RUNG_SIZE = 35 * MOST_LANES /* doubles of scratch for each node of the longest segment */
};

typedef struct {
    const polyflow_conservative *scheme;
    const polyflow_node *z;
    polyflow_partials dv;
    polyflow_segments *ring;
    double *scratch; /* aligned for any vector */
} polyflow_kernel_job;

typedef struct {
    void (*reduce)(const polyflow_kernel_job *job);
    void (*expand)(const polyflow_kernel_job *job, polyflow_node *dz);
} polyflow_kernel;

extern const polyflow_kernel polyflow_kernel_portable;
extern const polyflow_kernel polyflow_kernel_avx2;
extern const polyflow_kernel polyflow_kernel_avx512;

#endif

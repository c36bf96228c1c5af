#define LANES 4
#include "flows/laplace_lanes.h"

polyflow_laplace_kernels polyflow_laplace_kernels_avx2(void) {
    return (polyflow_laplace_kernels){log_distances, gradient, far_mean_logs};
}

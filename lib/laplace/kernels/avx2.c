#define LANES 4
#include "laplace/kernels/lanes.h"

const polyflow_laplace_kernels polyflow_laplace_avx2 = {log_distances, gradient, far_mean_logs};

#define LANES 8
#include "laplace/kernels/lanes.h"

const polyflow_laplace_kernels polyflow_laplace_avx512 = {log_distances, gradient, far_mean_logs};

#define LANES 8
#include "schemes/conservative/kernels/sweeps.h"

const polyflow_kernel polyflow_kernel_avx512 = {reduce, expand};

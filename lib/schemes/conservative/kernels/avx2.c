#define LANES 4
#include "schemes/conservative/kernels/sweeps.h"

const polyflow_kernel polyflow_kernel_avx2 = {reduce, expand};

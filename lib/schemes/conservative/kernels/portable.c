#define LANES 2
#include "schemes/conservative/kernels/sweeps.h"

const polyflow_kernel polyflow_kernel_portable = {reduce, expand};

#define LANES 2
#include "schemes/conservative_sweeps.h"

const polyflow_kernel polyflow_kernel_portable = {reduce, expand};

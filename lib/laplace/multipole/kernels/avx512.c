#define LANES 8
#include "laplace/multipole/kernels/far.h"
#include "laplace/multipole/kernels/near.h"

const polyflow_multipole_kernels polyflow_multipole_avx512 = {fill_block, add_block, moments,
                                                              translate, evaluate};

#include <immintrin.h>

#define LANES 4
#define WIDE_SQRT _mm256_sqrt_pd
#include "schemes/conservative_sweeps.h"

const polyflow_kernel polyflow_kernel_avx2 = {reduce, expand};

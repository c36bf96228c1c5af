#include <immintrin.h>

#define LANES 8
#define WIDE_SQRT _mm512_sqrt_pd
#include "schemes/conservative_sweeps.h"

const polyflow_kernel polyflow_kernel_avx512 = {reduce, expand};

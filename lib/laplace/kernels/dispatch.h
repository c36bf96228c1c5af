#ifndef POLYFLOW_LAPLACE_KERNELS_DISPATCH_H
#define POLYFLOW_LAPLACE_KERNELS_DISPATCH_H

#include "core/cpu.h"
#include "laplace/kernels/kernels.h"

static inline polyflow_laplace_kernels polyflow_laplace_kernels_for(polyflow_cpu level) {
#ifdef POLYFLOW_X86_KERNELS
    if (level != CPU_PORTABLE) {
        return level == CPU_AVX512 ? polyflow_laplace_avx512 : polyflow_laplace_avx2;
    }
#endif
    (void)level;
    return polyflow_laplace_plain;
}

#endif

#include "core/cpu.h"

polyflow_cpu polyflow_cpu_level(void) {
#ifdef POLYFLOW_X86_KERNELS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl")) {
        return CPU_AVX512;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return CPU_AVX2;
    }
#endif
    return CPU_PORTABLE;
}

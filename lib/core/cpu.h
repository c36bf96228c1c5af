/* Which tuned kernels this processor can run.
 *
 * A file named avx2.c or avx512.c is compiled for that instruction set, on x86-64 only, where
 * POLYFLOW_X86_KERNELS is defined. Reach it through a function pointer chosen by this level:
 * target_clones breaks under ASan and musl. */
#ifndef POLYFLOW_CORE_CPU_H
#define POLYFLOW_CORE_CPU_H

typedef enum {
    CPU_PORTABLE,
    CPU_AVX2,
    CPU_AVX512
} polyflow_cpu;

polyflow_cpu polyflow_cpu_level(void);

#endif

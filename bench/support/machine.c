#include "support/machine.h"

#include "support/harness.h"
#include "support/report.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void say_processor(FILE *report) {
    char line[256];
    const char *name = " unknown\n";
    FILE *file = fopen("/proc/cpuinfo", "r");
    while (file && fgets(line, sizeof line, file)) {
        if (strstr(line, "model name") == line && strchr(line, ':')) {
            name = strchr(line, ':') + 1;
            break;
        }
    }
    say(report, "- Processor:%s", name);
    if (file) {
        fclose(file);
    }
}

static void say_load(FILE *report) {
    char line[64];
    FILE *file = fopen("/proc/loadavg", "r");
    if (!file) {
        return;
    }
    if (fgets(line, sizeof line, file)) {
        say(report, "- Load average at the start: %.1f, on %ld cores\n", strtod(line, NULL),
            sysconf(_SC_NPROCESSORS_ONLN));
    }
    fclose(file);
}

/* OpenBLAS falls back to old kernels on a processor that it does not know, which would flatter
 * every ratio to LAPACK. */
static void say_kernels(FILE *report) {
    const char *core = openblas_get_corename();
    say(report, "- %s, on %d thread\n", openblas_get_config(), openblas_get_num_threads());
#ifdef __x86_64__
    const bool has_avx512 = __builtin_cpu_supports("avx512vl");
    if (__builtin_cpu_supports("avx2")) {
        const bool fits = is_chosen("SkylakeX,Cooperlake,SapphireRapids", core) ||
                          (!has_avx512 && is_chosen("Haswell,Zen,Excavator", core));
        say(report, "- The processor has %s, and OpenBLAS runs its %s kernels, which %s\n",
            has_avx512 ? "AVX-512" : "AVX2", core,
            fits ? "use it" : "**do not use it**: set OPENBLAS_CORETYPE");
        return;
    }
#endif
    say(report, "- OpenBLAS runs its %s kernels\n", core);
}

void report_machine(const options *asked) {
    FILE *report = open_report(asked->folder, "machine");
    say_processor(report);
    say_load(report);
    say_kernels(report);
    say(report, "- libpolyflow %s and its peers, built by %s\n", polyflow_version_string(),
        BUILT_BY);
    close_output(report);
}

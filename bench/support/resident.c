#include "support/resident.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

double reset_resident_peak(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    FILE *file = fopen("/proc/self/clear_refs", "w");
    if (!file) {
        return NAN;
    }
    fputs("5", file); /* Linux's code for this reset */
    return fclose(file) == 0 ? resident_peak() : NAN;
}

double resident_peak(void) {
    FILE *file = fopen("/proc/self/status", "r");
    if (!file) {
        return NAN;
    }
    static const char LABEL[] = "VmHWM:";
    double bytes = NAN;
    char line[256];
    while (fgets(line, sizeof line, file)) {
        if (strncmp(line, LABEL, strlen(LABEL)) == 0) {
            bytes = 1024 * strtod(line + strlen(LABEL), NULL);
        }
    }
    fclose(file);
    return bytes;
}

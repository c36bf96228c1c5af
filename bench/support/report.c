#include "support/report.h"

#include "support/harness.h"

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>

FILE *open_report(const char *folder, const char *name) {
    char file[64];
    snprintf(file, sizeof file, "%s.md", name);
    printf("\n");
    return open_output(folder, file);
}

void say(FILE *report, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fputs(text, report);
    fputs(text, stdout);
    fflush(stdout);
}

void end_headings(FILE *report, size_t columns) {
    say(report, "\n|---|");
    for (size_t k = 1; k < columns; k++) {
        say(report, "--:|");
    }
    say(report, "\n");
}

numeral rounded(double value, int digits) {
    numeral result = {"n/a"};
    if (isfinite(value)) {
        const double decimals = value > 0 ? digits - 1 - floor(log10(value)) : 0;
        const double unit = pow(10, -decimals);
        snprintf(result.text, sizeof result.text, "%.*f", (int)fmax(decimals, 0),
                 round(value / unit) * unit);
    }
    return result;
}

numeral ratio_of(double other_seconds, double our_seconds) {
    const double ratio = isfinite(our_seconds) ? other_seconds / our_seconds : NAN;
    numeral result;
    snprintf(result.text, sizeof result.text, ratio < 1 ? "**%.24s**" : "%.24s",
             rounded(ratio, 2).text);
    return result;
}

numeral duration(double seconds) {
    const bool is_short = seconds < 1;
    numeral result;
    snprintf(result.text, sizeof result.text, "%.24s %s",
             rounded(is_short ? 1e3 * seconds : seconds, 3).text, is_short ? "ms" : "s");
    return result;
}

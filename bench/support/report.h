/* Markdown that goes both to the terminal and to a file, from which bench/run fills the manual. */
#ifndef BENCH_SUPPORT_REPORT_H
#define BENCH_SUPPORT_REPORT_H

#include <stdio.h>

/* Starts FOLDER/NAME.md. End it with close_output(). */
FILE *open_report(const char *folder, const char *name);

void say(FILE *report, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Ends the row of a table's headings, and rules it off. */
void end_headings(FILE *report, size_t columns);

typedef struct {
    char text[32];
} numeral;

/* With `digits` significant digits and no exponent. */
numeral rounded(double value, int digits);

/* Two digits, and bold if the other's time is the shorter. */
numeral ratio_of(double other_seconds, double our_seconds);

/* Three digits, in ms or s. */
numeral duration(double seconds);

#endif

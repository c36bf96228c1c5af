/* Resident memory, whose peak also counts what a call frees before it returns. In bytes, and NaN
 * where the system cannot say. */
#ifndef BENCH_SUPPORT_RESIDENT_H
#define BENCH_SUPPORT_RESIDENT_H

/* Gives free memory back to the system, and returns the peak, which starts anew from what is left.
 */
double reset_resident_peak(void);

double resident_peak(void);

#endif

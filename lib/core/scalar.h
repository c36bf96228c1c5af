/* Small numeric helpers. */
#ifndef POLYFLOW_CORE_SCALAR_H
#define POLYFLOW_CORE_SCALAR_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define PI 3.14159265358979323846

static inline double square(double x) {
    return x * x;
}

/* Unlike fmax and fmin, these compile to one instruction. A NaN in `b` comes through. */
static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double clamp(double x, double low, double high) {
    return smaller(high, larger(low, x));
}

/* The index of the first NaN or infinity, or `count` if there is none. */
static inline size_t first_not_finite(const double *values, size_t count) {
    /* Adding 1 to the exponent carries into the top bit for those alone. This loop vectorises. */
    const uint64_t exponent_one = UINT64_C(1) << 52;
    uint64_t carries = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, values + i, sizeof bits);
        carries |= (bits & 0x7FF * exponent_one) + exponent_one;
    }
    size_t i = carries >> 63 == 0 ? count : 0;
    while (i < count && isfinite(values[i])) {
        i++;
    }
    return i;
}

/* A sum that keeps what rounding would drop. */
typedef struct {
    double sum, lost;
} compensated;

static inline void accumulate(compensated *total, double term) {
    const double sum = total->sum + term;
    const double part = sum - total->sum;
    total->lost += (total->sum - (sum - part)) + (term - part);
    total->sum = sum;
}

static inline double total_of(compensated total) {
    return total.sum + total.lost;
}

#endif

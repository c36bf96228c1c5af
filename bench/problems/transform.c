#include "problems/transform.h"

#include "core/scalar.h"
#include "support/harness.h"

number *roots_of_unity(size_t n) {
    number *roots = allocate(n, sizeof *roots);
    for (size_t k = 0; k < n; k++) {
        roots[k] = cexp(2 * PI * I * (double)k / (double)n);
    }
    return roots;
}

static void reverse_index_bits(number *z, size_t n) {
    for (size_t i = 1, j = 0; i < n; i++) {
        size_t bit = n / 2;
        for (; j & bit; bit /= 2) {
            j ^= bit;
        }
        j ^= bit;
        if (i < j) {
            const number kept = z[i];
            z[i] = z[j];
            z[j] = kept;
        }
    }
}

void transform(number *z, size_t n, const number *roots, int direction) {
    reverse_index_bits(z, n);
    for (size_t half = 1; half < n; half *= 2) {
        const size_t stride = n / (2 * half);
        for (size_t k = 0; k < half; k++) {
            const number root =
                direction == TO_POINTS ? roots[k * stride] : conj(roots[k * stride]);
            for (size_t i = k; i < n; i += 2 * half) {
                const number odd = root * z[i + half];
                z[i + half] = z[i] - odd;
                z[i] += odd;
            }
        }
    }
}

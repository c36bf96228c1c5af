#include "solve/bordered_band.h"

#include "core/scalar.h"
#include "solve/lapack.h"
#include "solve/vector.h"

#include <string.h>

/* Loops are compiled for the conservative scheme's usual half width and tip, and once more for any
 * other. */
#define SPECIALISED static inline __attribute__((always_inline))

enum {
    USUAL = 7,
    USUAL_WIDTH = 2 * USUAL
};

static size_t band_size(const polyflow_bordered_band *matrix) {
    return matrix->chain * (3 * matrix->half + 1);
}

void polyflow_bordered_band_layout(polyflow_bordered_band *matrix, polyflow_pattern pattern,
                                   polyflow_arena *arena) {
    matrix->chain = (pattern.nodes - pattern.reach) * pattern.block;
    matrix->tip = pattern.reach * pattern.block + pattern.border;
    matrix->half = (pattern.reach + 1) * pattern.block - 1;
    matrix->band = TAKE(arena, band_size(matrix), double);
    matrix->right = TAKE(arena, matrix->chain * matrix->tip, double);
    matrix->bottom = TAKE(arena, matrix->chain * matrix->tip, double);
    matrix->corner = TAKE(arena, matrix->tip * matrix->tip, double);
    matrix->row_scale = TAKE(arena, order_of(pattern), double);
    matrix->pivots = TAKE(arena, order_of(pattern), int);
}

void polyflow_bordered_band_clear(polyflow_bordered_band *matrix) {
    memset(matrix->band, 0, band_size(matrix) * sizeof(double));
    memset(matrix->right, 0, matrix->chain * matrix->tip * sizeof(double));
    memset(matrix->bottom, 0, matrix->chain * matrix->tip * sizeof(double));
    memset(matrix->corner, 0, matrix->tip * matrix->tip * sizeof(double));
}

typedef struct {
    double *first;
    size_t count, stride;
} row_part;

/* Scales both parts of a row so that its largest entry is 1, and returns the factor. */
SPECIALISED double normalise(row_part in_chain, row_part in_tip) {
    const row_part parts[] = {in_chain, in_tip};
    double largest = 0;
    for (size_t p = 0; p < 2; p++) {
        for (size_t j = 0; j < parts[p].count; j++) {
            largest = larger(largest, fabs(parts[p].first[j * parts[p].stride]));
        }
    }
    const double factor = 1 / largest;
    for (size_t p = 0; p < 2; p++) {
        for (size_t j = 0; j < parts[p].count; j++) {
            parts[p].first[j * parts[p].stride] *= factor;
        }
    }
    return factor;
}

static void equilibrate(polyflow_bordered_band *matrix) {
    const size_t tip = matrix->tip;
    const size_t half = matrix->half;
    for (size_t i = 0; i < matrix->chain; i++) {
        matrix->row_scale[i] =
            normalise((row_part){band_row(matrix, i) + i - half, 2 * half + 1, 1},
                      (row_part){matrix->right + i * tip, tip, 1});
    }
    for (size_t i = 0; i < tip; i++) {
        matrix->row_scale[matrix->chain + i] =
            normalise((row_part){matrix->bottom + i, matrix->chain, tip},
                      (row_part){matrix->corner + i, tip, tip});
    }
}

/* One past the last index at most `distance` beyond k, within the chain. */
static size_t limit(const polyflow_bordered_band *matrix, size_t k, size_t distance) {
    return k + distance < matrix->chain ? k + distance + 1 : matrix->chain;
}

static size_t beyond(const polyflow_bordered_band *matrix, size_t k, size_t distance) {
    return limit(matrix, k, distance) - k - 1;
}

/* How many rows have the usual sizes, and are clear of the end of the chain. */
static size_t usual_rows(const polyflow_bordered_band *matrix) {
    const bool usual = matrix->half == USUAL && matrix->tip == USUAL && matrix->chain > USUAL_WIDTH;
    return usual ? matrix->chain - USUAL_WIDTH : 0;
}

static void swap(double *restrict a, double *restrict b, size_t count) {
    for (size_t j = 0; j < count; j++) {
        const double kept = a[j];
        a[j] = b[j];
        b[j] = kept;
    }
}

SPECIALISED void subtract(double *restrict from, double factor, const double *restrict row,
                          size_t count) {
    if (factor != 0) {
        for (size_t j = 0; j < count; j++) {
            from[j] -= factor * row[j];
        }
    }
}

/* The tip's influence can fade along the chain into subnormal numbers, which are very slow. */
static double flushed(double x) {
    return fabs(x) < 1e-100 ? 0 : x;
}

static void choose_pivot(polyflow_bordered_band *matrix, size_t k) {
    size_t best = k;
    for (size_t i = k + 1; i < limit(matrix, k, matrix->half); i++) {
        if (fabs(band_row(matrix, i)[k]) > fabs(band_row(matrix, best)[k])) {
            best = i;
        }
    }
    matrix->pivots[k] = (int)(best - k);
    if (best != k) {
        swap(band_row(matrix, k) + k, band_row(matrix, best) + k,
             limit(matrix, k, 2 * matrix->half) - k);
        swap(matrix->right + k * matrix->tip, matrix->right + best * matrix->tip, matrix->tip);
    }
}

/* Those of column k lie side by side, in the spent start of row k. */
static double *multipliers(const polyflow_bordered_band *matrix, size_t k) {
    return band_row(matrix, k) + k - matrix->half;
}

/* Leaves the multipliers, and the pivot's reciprocal on the diagonal. */
SPECIALISED void eliminate_column(size_t tip, polyflow_bordered_band *matrix, size_t k) {
    double *row = band_row(matrix, k);
    double *right = matrix->right + k * tip;
    double *bottom = matrix->bottom + k * tip;
    size_t end = limit(matrix, k, 2 * matrix->half);
    while (end > k + 1 && row[end - 1] == 0) {
        end--;
    }
    row[k] = 1 / row[k];
    for (size_t j = 0; j < tip; j++) {
        right[j] = flushed(right[j]);
        bottom[j] = flushed(bottom[j] * row[k]);
    }
    for (size_t i = k + 1; i < limit(matrix, k, matrix->half); i++) {
        double *below = band_row(matrix, i);
        const double factor = multipliers(matrix, k)[i - k - 1] = below[k] * row[k];
        subtract(below + k + 1, factor, row + k + 1, end - k - 1);
        subtract(matrix->right + i * tip, factor, right, tip);
    }
    for (size_t j = k + 1; j < end; j++) {
        subtract(matrix->bottom + j * tip, row[j], bottom, tip);
    }
    for (size_t j = 0; j < tip; j++) {
        subtract(matrix->corner + j * tip, right[j], bottom, tip);
    }
}

bool polyflow_bordered_band_factor(polyflow_bordered_band *matrix) {
    equilibrate(matrix);
    for (size_t k = 0; k < matrix->chain; k++) {
        choose_pivot(matrix, k);
        if (!isnormal(band_row(matrix, k)[k])) {
            return false;
        }
        if (matrix->tip == USUAL) {
            eliminate_column(USUAL, matrix, k);
        } else {
            eliminate_column(matrix->tip, matrix, k);
        }
    }
    return polyflow_lu_factor(matrix->tip, matrix->corner, matrix->pivots + matrix->chain);
}

SPECIALISED void substitute_forward(size_t half, size_t tip, const polyflow_bordered_band *matrix,
                                    size_t k, double *rhs) {
    double *pivot = rhs + k + matrix->pivots[k];
    const double value = *pivot;
    *pivot = rhs[k];
    rhs[k] = value;
    for (size_t i = 1; i <= half; i++) {
        rhs[k + i] -= multipliers(matrix, k)[i - 1] * value;
    }
    subtract(rhs + matrix->chain, value, matrix->bottom + k * tip, tip);
}

SPECIALISED void substitute_back(size_t width, size_t tip, const polyflow_bordered_band *matrix,
                                 size_t k, double *rhs) {
    const double *row = band_row(matrix, k) + k;
    /* From the far end, so that the sum need not wait for the unknown just found. */
    double sum = rhs[k] - inner_product(matrix->right + k * tip, rhs + matrix->chain, tip);
#pragma GCC unroll 16
    for (size_t j = width; j > 0; j--) {
        sum -= row[j] * rhs[k + j];
    }
    rhs[k] = sum * row[0];
}

void polyflow_bordered_band_solve(const polyflow_bordered_band *matrix, double *rhs) {
    const size_t tip = matrix->tip;
    const size_t usual = usual_rows(matrix);
    for (size_t i = 0; i < matrix->chain + tip; i++) {
        rhs[i] *= matrix->row_scale[i];
    }
    for (size_t k = 0; k < usual; k++) {
        substitute_forward(USUAL, USUAL, matrix, k, rhs);
    }
    for (size_t k = usual; k < matrix->chain; k++) {
        substitute_forward(beyond(matrix, k, matrix->half), tip, matrix, k, rhs);
    }
    polyflow_lu_solve(tip, matrix->corner, matrix->pivots + matrix->chain, rhs + matrix->chain);
    for (size_t k = matrix->chain; k-- > usual;) {
        substitute_back(beyond(matrix, k, 2 * matrix->half), tip, matrix, k, rhs);
    }
    for (size_t k = usual; k-- > 0;) {
        substitute_back(USUAL_WIDTH, USUAL, matrix, k, rhs);
    }
}

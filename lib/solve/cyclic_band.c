/* The last `reach` unknowns are a border, which leaves an open band. Rows of `right` and columns of
 * `bottom` run on into the corner, which `right` holds. */
#include "solve/cyclic_band.h"

#include "solve/vector.h"

#include <math.h>
#include <string.h>

/* Each loop is compiled for the two usual reaches, and once more for any other. */
#define SPECIALISED static inline __attribute__((always_inline))
#define FOR_REACH(reach, function, ...)                                                            \
    ((reach) == 1   ? function(1, __VA_ARGS__)                                                     \
     : (reach) == 2 ? function(2, __VA_ARGS__)                                                     \
                    : function(reach, __VA_ARGS__))

static size_t wrapped(size_t i, ptrdiff_t offset, size_t n) {
    const size_t j = i + (size_t)offset + n;
    return j - (j >= n ? n : 0) - (j >= 2 * n ? n : 0);
}

void polyflow_cyclic_band_apply(const polyflow_cyclic_band *band, const double *x, double *y) {
    const ptrdiff_t reach = (ptrdiff_t)band->reach;
    for (size_t i = 0; i < band->order; i++) {
        y[i] = 0;
        for (ptrdiff_t k = -reach; k <= reach; k++) {
            y[i] += cyclic_row(band, i)[k] * x[wrapped(i, k, band->order)];
        }
    }
}

void polyflow_cyclic_band_multiply(const polyflow_cyclic_band *a, const polyflow_cyclic_band *b,
                                   polyflow_cyclic_band *product) {
    const size_t n = a->order;
    product->order = n;
    product->reach = a->reach + b->reach;
    memset(product->entries, 0, n * (2 * product->reach + 1) * sizeof(double));
    for (ptrdiff_t j = -(ptrdiff_t)a->reach; j <= (ptrdiff_t)a->reach; j++) {
        for (ptrdiff_t k = -(ptrdiff_t)b->reach; k <= (ptrdiff_t)b->reach; k++) {
            for (size_t i = 0; i < n; i++) {
                cyclic_row(product, i)[j + k] +=
                    cyclic_row(a, i)[j] * cyclic_row(b, wrapped(i, j, n))[k];
            }
        }
    }
}

void polyflow_cyclic_factors_layout(polyflow_cyclic_factors *factors, size_t order, size_t reach,
                                    polyflow_arena *arena) {
    factors->lu.entries = TAKE(arena, order * (2 * reach + 1), double);
    factors->right = TAKE(arena, order * reach, double);
    factors->bottom = TAKE(arena, order * reach, double);
}

/* Moves the entries of row i that lie in the border out of the band. */
static void move_to_border(const polyflow_cyclic_factors *factors, size_t i) {
    const size_t n = factors->lu.order;
    const size_t r = factors->lu.reach;
    double *row = cyclic_row(&factors->lu, i);
    for (ptrdiff_t k = -(ptrdiff_t)r; k <= (ptrdiff_t)r; k++) {
        const size_t j = wrapped(i, k, n);
        if (j >= n - r) {
            factors->right[i * r + j - (n - r)] = row[k];
            row[k] = 0;
        } else if (i >= n - r) {
            factors->bottom[j * r + i - (n - r)] = row[k];
            row[k] = 0;
        }
    }
}

/* The border's influence can fade along the band into subnormal numbers, which are very slow. */
static double flushed(double x) {
    return fabs(x) < 1e-100 ? 0 : x;
}

/* Leaves the multipliers below the diagonal, and the pivots' reciprocals on it. */
SPECIALISED void eliminate_band(size_t r, const polyflow_cyclic_factors *factors) {
    const size_t open = factors->lu.order - r;
    const size_t width = 2 * r + 1;
    double *restrict corner = factors->right + open * r;
    for (size_t k = 0; k < open; k++) {
        double *row = factors->lu.entries + k * width + r;
        double *right = factors->right + k * r;
        double *bottom = factors->bottom + k * r;
        const double inverse = row[0] = 1 / row[0];
        for (size_t j = 0; j < r; j++) {
            right[j] = flushed(right[j]);
            bottom[j] = flushed(bottom[j] * inverse);
        }
        for (size_t i = 1; i <= r; i++) {
            double *below = row + i * width - i;
            const double factor = below[0] *= inverse;
            for (size_t j = 0; j < r; j++) {
                below[j + 1] -= factor * row[j + 1];
                bottom[i * r + j] -= bottom[j] * row[i];
                corner[(i - 1) * r + j] -= bottom[i - 1] * right[j];
                if (k + i < open) {
                    right[i * r + j] -= factor * right[j];
                }
            }
        }
    }
}

static void eliminate_corner(double *corner, size_t r) {
    for (size_t k = 0; k < r; k++) {
        for (size_t i = k + 1; i < r; i++) {
            corner[i * r + k] /= corner[k * r + k];
            for (size_t j = k + 1; j < r; j++) {
                corner[i * r + j] -= corner[i * r + k] * corner[k * r + j];
            }
        }
    }
}

void polyflow_cyclic_factor(polyflow_cyclic_factors *factors, const polyflow_cyclic_band *band,
                            const double *mass, double h) {
    const size_t n = factors->lu.order = band->order;
    const size_t r = factors->lu.reach = band->reach;
    for (size_t k = 0; k < n * (2 * r + 1); k++) {
        factors->lu.entries[k] = -h * band->entries[k];
    }
    for (size_t i = 0; i < n; i++) {
        if (mass == NULL) {
            *cyclic_row(&factors->lu, i) += 1;
        } else {
            add_multiple(cyclic_row(&factors->lu, i) - r, 1, mass, 2 * r + 1);
        }
    }
    memset(factors->right, 0, n * r * sizeof(double));
    memset(factors->bottom, 0, n * r * sizeof(double));
    for (size_t i = 0; i < n; i = i + 1 == r && n > 3 * r ? n - 2 * r : i + 1) {
        move_to_border(factors, i);
    }
    FOR_REACH(r, eliminate_band, factors);
    eliminate_corner(factors->right + (n - r) * r, r);
}

static void solve_corner(const double *corner, size_t r, double *x) {
    for (size_t i = 0; i < r; i++) {
        for (size_t j = 0; j < i; j++) {
            x[i] -= corner[i * r + j] * x[j];
        }
    }
    for (size_t i = r; i-- > 0;) {
        for (size_t j = i + 1; j < r; j++) {
            x[i] -= corner[i * r + j] * x[j];
        }
        x[i] /= corner[i * r + i];
    }
}

/* Band entries that would join the open part to the border are zero, so no loop need stop short. */
SPECIALISED void substitute(size_t r, const polyflow_cyclic_factors *factors, double *x) {
    const size_t open = factors->lu.order - r;
    const size_t width = 2 * r + 1;
    for (size_t k = 0; k < open; k++) {
        const double *row = factors->lu.entries + k * width + r;
        const double value = x[k];
        for (size_t i = 1; i <= r; i++) {
            x[k + i] -= row[i * width - i] * value;
            x[open + i - 1] -= factors->bottom[k * r + i - 1] * value;
        }
    }
    solve_corner(factors->right + open * r, r, x + open);
    for (size_t k = open; k-- > 0;) {
        const double *row = factors->lu.entries + k * width + r;
        double sum = x[k];
        for (size_t j = 0; j < r; j++) {
            sum -= factors->right[k * r + j] * x[open + j];
        }
        sum *= row[0];
        for (size_t j = r; j > 0; j--) {
            sum -= row[j] * row[0] * x[k + j];
        }
        x[k] = sum;
    }
}

/* As above, but each unknown is handed to the next in a register, which halves the wait for it. */
static void substitute_tridiagonal(const polyflow_cyclic_factors *factors, double *x) {
    const size_t open = factors->lu.order - 1;
    double border = x[open];
    double value = 0;
    for (size_t k = 0; k < open; k++) {
        x[k] = value = x[k] - factors->lu.entries[3 * k] * value;
        border -= factors->bottom[k] * value;
    }
    border /= factors->right[open];
    x[open] = border;
    for (size_t k = open; k-- > 0;) {
        const double *row = factors->lu.entries + 3 * k + 1;
        x[k] = value = (x[k] - factors->right[k] * border) * row[0] - row[1] * row[0] * value;
    }
}

void polyflow_cyclic_solve(const polyflow_cyclic_factors *factors, double *rhs) {
    if (factors->lu.reach == 1) {
        substitute_tridiagonal(factors, rhs);
    } else {
        FOR_REACH(factors->lu.reach, substitute, factors, rhs);
    }
}

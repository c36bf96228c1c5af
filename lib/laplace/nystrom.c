#include "laplace/nystrom.h"

#include "core/error.h"
#include "core/scalar.h"
#include "solve/lapack.h"

enum {
    MAX_ITERATIONS = 100
};

static const double TOLERANCE = 1e-11;
static const double SUM_ACCURACY = 1e-14; /* the flux is a derivative of the sums */

void polyflow_nystrom_layout(polyflow_nystrom *nystrom, size_t count, polyflow_arena *arena) {
    nystrom->count = count;
    if (nystrom->sums == NULL) {
        nystrom->potential = TAKE(arena, count * count, double);
        nystrom->stream = TAKE(arena, count * count, double);
    } else {
        nystrom->charge = TAKE(arena, count, vec2);
        nystrom->field = TAKE(arena, count, vec2);
        nystrom->unit_field = TAKE(arena, count, vec2);
    }
    nystrom->tangent = TAKE(arena, count, vec2);
    nystrom->x = TAKE(arena, count, double);
    nystrom->y = TAKE(arena, count, double);
    nystrom->row_sum[0] = TAKE(arena, count, double);
    nystrom->row_sum[1] = TAKE(arena, count, double);
    nystrom->density = TAKE(arena, count, double);
    nystrom->slope = TAKE(arena, count, vec2);
    nystrom->unused = TAKE(arena, count, vec2);
    polyflow_differences_layout(&nystrom->table, count, arena);
    polyflow_gmres_layout(&nystrom->gmres, count, MAX_ITERATIONS, arena);
}

/* Column j, where `tangent` is z'_j / (2 pi). The smallest of distances keeps the diagonal zero. */
static void fill_column(const polyflow_nystrom *nystrom, vec2 at, vec2 tangent,
                        double *restrict potential, double *restrict stream) {
    const double *restrict x = nystrom->x;
    const double *restrict y = nystrom->y;
    for (size_t i = 0; i < nystrom->count; i++) {
        const vec2 d = {at.x - x[i], at.y - y[i]};
        const double inverse = 1 / (dot(d, d) + 1e-200);
        potential[i] = cross(d, tangent) * inverse;
        stream[i] = -dot(d, tangent) * inverse;
    }
}

static void fill_matrices(polyflow_nystrom *nystrom, const polyflow_boundary *boundary) {
    const size_t n = nystrom->count;
    double *ones = nystrom->density;
    for (size_t i = 0; i < n; i++) {
        nystrom->x[i] = boundary->point[i].x;
        nystrom->y[i] = boundary->point[i].y;
        ones[i] = 1;
    }
    for (size_t j = 0; j < n; j++) {
        fill_column(nystrom, boundary->point[j], nystrom->tangent[j], nystrom->potential + j * n,
                    nystrom->stream + j * n);
    }
    polyflow_multiply(n, nystrom->potential, ones, nystrom->row_sum[0]);
    polyflow_multiply(n, nystrom->stream, ones, nystrom->row_sum[1]);
    for (size_t i = 0; i < n; i++) {
        nystrom->potential[i * n + i] = 1 - nystrom->row_sum[0][i];
        nystrom->stream[i * n + i] = -nystrom->row_sum[1][i];
    }
}

polyflow_status polyflow_nystrom_assemble(polyflow_nystrom *nystrom,
                                          const polyflow_boundary *boundary) {
    for (size_t j = 0; j < nystrom->count; j++) {
        nystrom->tangent[j] = scale(boundary->weight[j] / (2 * PI), turn_left(boundary->normal[j]));
    }
    if (nystrom->sums == NULL) {
        fill_matrices(nystrom, boundary);
        return POLYFLOW_OK;
    }
    const size_t start[] = {0, nystrom->count};
    TRY(polyflow_sums_set_rings(nystrom->sums, (polyflow_ring_set){boundary->point, start, 1},
                                SUM_ACCURACY, 1));
    polyflow_sums_apply(nystrom->sums, nystrom->tangent, nystrom->unit_field);
    return POLYFLOW_OK;
}

/* Leaves the sum of c_ij (mu_j - mu_i) in `field`. */
static void sum_fast(const polyflow_nystrom *nystrom, const double *density) {
    for (size_t j = 0; j < nystrom->count; j++) {
        nystrom->charge[j] = scale(density[j], nystrom->tangent[j]);
    }
    polyflow_sums_apply(nystrom->sums, nystrom->charge, nystrom->field);
    for (size_t i = 0; i < nystrom->count; i++) {
        nystrom->field[i] = combine(density[i], nystrom->unit_field[i], -1, nystrom->field[i]);
    }
}

static void sum_stream(const polyflow_nystrom *nystrom, double *psi) {
    if (nystrom->sums == NULL) {
        polyflow_multiply(nystrom->count, nystrom->stream, nystrom->density, psi);
        return;
    }
    sum_fast(nystrom, nystrom->density);
    for (size_t i = 0; i < nystrom->count; i++) {
        psi[i] = -nystrom->field[i].x;
    }
}

static polyflow_status apply(void *context, const double *x, double *y) {
    const polyflow_nystrom *nystrom = context;
    if (nystrom->sums == NULL) {
        polyflow_multiply(nystrom->count, nystrom->potential, x, y);
        return POLYFLOW_OK;
    }
    sum_fast(nystrom, x);
    for (size_t i = 0; i < nystrom->count; i++) {
        y[i] = x[i] + nystrom->field[i].y;
    }
    return POLYFLOW_OK;
}

/* Leaves the derivative in `slope`. */
static void differentiate(polyflow_nystrom *nystrom, const double *values) {
    for (size_t i = 0; i < nystrom->count; i++) {
        nystrom->table.level[0][i] = (vec2){values[i], 0};
    }
    polyflow_differences_fill(&nystrom->table, nystrom->count);
    polyflow_differentiate(&nystrom->table, nystrom->slope, nystrom->unused);
}

bool polyflow_nystrom_solve(polyflow_nystrom *nystrom, const double *values, double *flux) {
    const size_t n = nystrom->count;
    const polyflow_operator matrix = {nystrom, apply, NULL};
    (void)polyflow_gmres_solve(&nystrom->gmres, &matrix, values, TOLERANCE, MAX_ITERATIONS,
                               nystrom->density);
    double *psi = flux;
    sum_stream(nystrom, psi);
    differentiate(nystrom, nystrom->density);
    for (size_t i = 0; i < n; i++) {
        psi[i] -= nystrom->slope[i].x / (2 * PI);
    }
    differentiate(nystrom, psi);
    for (size_t i = 0; i < n; i++) {
        flux[i] = nystrom->slope[i].x;
    }
    return nystrom->gmres.residual <= TOLERANCE;
}

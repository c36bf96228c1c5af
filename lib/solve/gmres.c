#include "solve/gmres.h"

#include "core/error.h"
#include "solve/vector.h"

#include <string.h>

void polyflow_gmres_layout(polyflow_gmres *gmres, size_t order, size_t capacity,
                           polyflow_arena *arena) {
    gmres->order = order;
    gmres->capacity = capacity;
    gmres->basis = TAKE(arena, (capacity + 1) * order, double);
    gmres->directions = TAKE(arena, capacity * order, double);
    gmres->triangle = TAKE(arena, capacity * capacity, double);
    gmres->cosine = TAKE(arena, capacity, double);
    gmres->sine = TAKE(arena, capacity, double);
    gmres->projection = TAKE(arena, capacity + 1, double);
}

/* Scales v to unit length, unless it is zero, and returns the length that it had. */
static double normalise(double *v, size_t n) {
    const double length = sqrt(inner_product(v, v, n));
    if (length > 0) {
        set_multiple(v, 1 / length, v, n);
    }
    return length;
}

/* Makes basis vector k + 1 orthonormal to the others. That gives column k of the Hessenberg matrix,
 * whose entry below the diagonal is returned. */
static double orthonormalise(const polyflow_gmres *gmres, size_t k, double *column) {
    const size_t n = gmres->order;
    double *v = gmres->basis + (k + 1) * n;
    for (size_t j = 0; j <= k; j++) {
        column[j] = inner_product(v, gmres->basis + j * n, n);
        add_multiple(v, -column[j], gmres->basis + j * n, n);
    }
    return normalise(v, n);
}

static void rotate(const polyflow_gmres *gmres, size_t j, double *v) {
    const double first = v[j];
    v[j] = gmres->cosine[j] * first + gmres->sine[j] * v[j + 1];
    v[j + 1] = gmres->cosine[j] * v[j + 1] - gmres->sine[j] * first;
}

/* Turns column k into one of an upper triangle, by Givens rotations. */
static void triangulate(const polyflow_gmres *gmres, size_t k, double *column, double below) {
    for (size_t j = 0; j < k; j++) {
        rotate(gmres, j, column);
    }
    const double diagonal = hypot(column[k], below);
    gmres->cosine[k] = column[k] / diagonal;
    gmres->sine[k] = below / diagonal;
    column[k] = diagonal;
    gmres->projection[k + 1] = 0;
    rotate(gmres, k, gmres->projection);
}

/* The combination of the directions that leaves the least residual. */
static void combine_directions(const polyflow_gmres *gmres, const double *directions, double *x) {
    memset(x, 0, gmres->order * sizeof *x);
    for (size_t k = gmres->iterations; k-- > 0;) {
        const double *column = gmres->triangle + k * gmres->capacity;
        const double share = gmres->projection[k] / column[k];
        add_multiple(gmres->projection, -share, column, k);
        add_multiple(x, share, directions + k * gmres->order, gmres->order);
    }
}

polyflow_status polyflow_gmres_solve(polyflow_gmres *gmres, const polyflow_operator *matrix,
                                     const double *b, double reduction, size_t limit, double *x) {
    const size_t n = gmres->order;
    double *directions = matrix->precondition != NULL ? gmres->directions : gmres->basis;
    memcpy(gmres->basis, b, n * sizeof *b);
    const double size = normalise(gmres->basis, n);
    gmres->projection[0] = size;
    gmres->residual = size == 0 ? 0 : size / size;
    gmres->iterations = 0;
    for (size_t k = 0; k < limit && k < gmres->capacity && gmres->residual > reduction; k++) {
        double *direction = directions + k * n;
        double *column = gmres->triangle + k * gmres->capacity;
        if (matrix->precondition != NULL) {
            TRY(matrix->precondition(matrix->context, gmres->basis + k * n, direction));
        }
        TRY(matrix->apply(matrix->context, direction, gmres->basis + (k + 1) * n));
        triangulate(gmres, k, column, orthonormalise(gmres, k, column));
        gmres->residual = fabs(gmres->projection[k + 1]) / size;
        gmres->iterations = k + 1;
    }
    combine_directions(gmres, directions, x);
    return POLYFLOW_OK;
}

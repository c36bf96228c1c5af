/* The parametric finite element schemes BGN1 (Barrett, Garcke and Nurnberg) and BGN2 (Jiang, Su and
 * Zhang), with lumped mass.
 *
 * A polygon gives weights w_i, weighted normals a_i and the stiffness matrix A of -d^2/ds^2. On it,
 * both schemes find a move D of the vertices X from
 *
 *     a_i . D_i = -dt w_i (kappa_i - mean),      kappa_i a_i = (A (X + D))_i.
 *
 * BGN1 takes the polygon X^m, and X^(m+1) = X^m + D. BGN2 takes the same polygon but moves
 * X^(m-1), and X^(m+1) = X^(m-1) + 2 D. Without kappa the system is positive definite:
 *
 *     (A + a a^T / (dt w)) D = -A X + mean a.
 *
 * The mean is 0 for MCF. For AP-MCF it is that of the new kappa, which makes sum a_i . D_i zero. */
#include "core/ring.h"
#include "core/scalar.h"
#include "methods/band.h"
#include "methods/fold.h"
#include "methods/method.h"
#include "support/harness.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t n;
    double dt;
    bool keeps_area;
    band_solver solve;
    double *r, *band; /* r_i = |X_i - X_(i-1)| */
    vec2 *a;          /* folded */
    vec2 *move;       /* folded: D, and then its response to the mean */
} workspace;

static workspace create_workspace(const job *run, band_solver solve) {
    const size_t n = run->n;
    return (workspace){.n = n,
                       .dt = run->task->duration / run->effort,
                       .keeps_area = keeps_area(run->task),
                       .solve = solve,
                       .r = allocate(n, sizeof(double)),
                       .band = allocate(BAND_ROWS * (2 * n + BANDS), sizeof(double)),
                       .a = allocate(n, sizeof(vec2)),
                       .move = allocate(2 * n, sizeof(vec2))};
}

static void release_workspace(workspace *work) {
    free(work->r);
    free(work->band);
    free(work->a);
    free(work->move);
}

static void couple(double *band, size_t p, size_t q, double value) {
    double *entry = p < q ? band + 2 * (BAND_ROWS * p + q - p) : band + 2 * (BAND_ROWS * q + p - q);
    entry[0] = entry[BAND_ROWS] = value;
}

static void assemble(workspace *work, const vec2 *polygon, const vec2 *x) {
    const size_t n = work->n;
    for (size_t i = 0; i < n; i++) {
        work->r[i] = norm(sub(polygon[i], polygon[before(i, n)]));
    }
    memset(work->band, 0, 2 * n * BAND_ROWS * sizeof(double));
    double behind = 1 / work->r[0];
    for (size_t i = 0; i < n; i++) {
        const size_t last = before(i, n);
        const size_t next = after(i, n);
        const size_t p = folded(i, n);
        const double ahead = 1 / work->r[next];
        const vec2 a = turn_right(scale(0.5, sub(polygon[next], polygon[last])));
        const double mass = 2 / (work->dt * (work->r[i] + work->r[next]));
        double *block = work->band + 2 * p * BAND_ROWS;
        block[0] = behind + ahead + mass * a.x * a.x;
        block[1] = mass * a.x * a.y;
        block[BAND_ROWS] = behind + ahead + mass * a.y * a.y;
        couple(work->band, p, folded(next, n), -ahead);
        work->move[p] = combine(ahead, sub(x[next], x[i]), behind, sub(x[last], x[i]));
        work->a[p] = a;
        behind = ahead;
    }
}

static bool solve_at_fixed_area(workspace *work) {
    const size_t n = work->n;
    vec2 *response = memcpy(work->move + n, work->a, n * sizeof(vec2));
    if (!work->solve(work->band, 2 * n, &work->move->x, 2)) {
        return false;
    }
    double swept = 0;
    double swept_per_mean = 0;
    for (size_t p = 0; p < n; p++) {
        swept += dot(work->a[p], work->move[p]);
        swept_per_mean += dot(work->a[p], response[p]);
    }
    const double mean = -swept / swept_per_mean;
    for (size_t p = 0; p < n; p++) {
        work->move[p] = add(work->move[p], scale(mean, response[p]));
    }
    return true;
}

/* x += factor D */
static bool step(workspace *work, const vec2 *polygon, vec2 *x, double factor) {
    const size_t n = work->n;
    assemble(work, polygon, x);
    const bool solved = work->keeps_area ? solve_at_fixed_area(work)
                                         : work->solve(work->band, 2 * n, &work->move->x, 1);
    for (size_t i = 0; i < n; i++) {
        x[i] = add(x[i], scale(factor, work->move[folded(i, n)]));
    }
    return solved;
}

bool solve_bgn1(job *run) {
    workspace work = create_workspace(run, solve_band_by_lapack);
    bool solved = true;
    for (; solved && run->steps < (size_t)run->effort; run->steps++) {
        solved = step(&work, run->x, run->x, 1);
    }
    release_workspace(&work);
    return solved;
}

/* The longest edge of the polygon that was last assembled, over its shortest. */
static double mesh_ratio(const workspace *work) {
    double shortest = INFINITY;
    double longest = 0;
    for (size_t i = 0; i < work->n; i++) {
        shortest = smaller(shortest, work->r[i]);
        longest = larger(longest, work->r[i]);
    }
    return longest / shortest;
}

/* X^m lives in level[m % 2]. The first step is one of BGN1. So is any step after the mesh ratio has
 * grown tenfold, which serves as the scheme's mesh regularisation: left alone, the vertices swing
 * along the curve from step to step until they pass each other. */
static bool leapfrog(job *run, band_solver solve) {
    const size_t bytes = run->n * sizeof(vec2);
    workspace work = create_workspace(run, solve);
    vec2 *level[] = {run->x, allocate(1, bytes)};
    bool solved = true;
    bool restart = true;
    double worst_ratio = 0;
    for (; solved && run->steps < (size_t)run->effort; run->steps++) {
        const vec2 *now = level[run->steps % 2];
        vec2 *next = level[(run->steps + 1) % 2];
        if (restart) {
            memcpy(next, now, bytes);
        }
        solved = step(&work, now, next, restart ? 1 : 2);
        const double ratio = mesh_ratio(&work);
        worst_ratio = run->steps == 0 ? 10 * ratio : worst_ratio;
        restart = !restart && ratio > worst_ratio;
    }
    memmove(run->x, level[run->steps % 2], bytes);
    free(level[1]);
    release_workspace(&work);
    return solved;
}

bool solve_bgn2(job *run) {
    return leapfrog(run, solve_band_by_lapack);
}

bool solve_bgn2_inline(job *run) {
    return leapfrog(run, solve_band_inline);
}

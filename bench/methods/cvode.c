/* SUNDIALS CVODE on the usual vertex equation of MCF, with t_i the unit tangent of edge i:
 *
 *     dX_i/dt = 2 (t_(i+1) - t_i) / (r_i + r_(i+1)).
 *
 * AP-MCF adds the multiple of the normal that keeps the area. BDF up to order 5, a band solver on
 * the folded ring, and an analytic Jacobian, which leaves out that term since it is not stiff. */
#include "core/ring.h"
#include "methods/cvode_algebra.h"
#include "methods/fold.h"
#include "methods/method.h"
#include "support/harness.h"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunmatrix/sunmatrix_band.h>

typedef struct {
    vec2 t;
    double r;
} edge;

static vec2 *vertices(N_Vector y) {
    return (vec2 *)N_VGetArrayPointer(y);
}

static edge edge_into(const vec2 *x, size_t i, size_t n) {
    const vec2 e = sub(x[folded(i, n)], x[folded(before(i, n), n)]);
    const double r = norm(e);
    return (edge){scale(1 / r, e), r};
}

static vec2 velocity(edge behind, edge ahead) {
    return scale(2 / (behind.r + ahead.r), sub(ahead.t, behind.t));
}

/* What CVODE hands to the callbacks. */
typedef struct {
    const job *run;
    vec2 *normal; /* folded; for AP-MCF only */
} equation;

static int right_hand_side(double time, N_Vector y, N_Vector y_t, void *user) {
    (void)time;
    const equation *law = user;
    const size_t n = law->run->n;
    const vec2 *x = vertices(y);
    vec2 *v = vertices(y_t);
    double swept = 0;
    double swept_per_mean = 0;
    edge behind = edge_into(x, 0, n);
    for (size_t i = 0; i < n; i++) {
        const size_t p = folded(i, n);
        const edge ahead = edge_into(x, after(i, n), n);
        v[p] = velocity(behind, ahead);
        if (law->normal) {
            const vec2 a = turn_right(combine(behind.r, behind.t, ahead.r, ahead.t));
            law->normal[p] = turn_right(midpoint(behind.t, ahead.t));
            swept += dot(a, v[p]);
            swept_per_mean += dot(a, law->normal[p]);
        }
        behind = ahead;
    }
    for (size_t p = 0; law->normal && p < n; p++) {
        v[p] = add(v[p], scale(-swept / swept_per_mean, law->normal[p]));
    }
    return law->run->deadline > 0 && cpu_seconds() > law->run->deadline ? -1 : 0;
}

static void add_block(SUNMatrix matrix, size_t p, size_t q, vec2 left, vec2 right) {
    const sunindextype row = 2 * (sunindextype)p;
    const sunindextype column = 2 * (sunindextype)q;
    SM_ELEMENT_B(matrix, row, column) += left.x;
    SM_ELEMENT_B(matrix, row + 1, column) += left.y;
    SM_ELEMENT_B(matrix, row, column + 1) += right.x;
    SM_ELEMENT_B(matrix, row + 1, column + 1) += right.y;
}

/* Adds `factor` times the dependence of vertex p's velocity v on its edge to q. The tangent points
 * from p to q. */
static void add_edge(SUNMatrix matrix, size_t p, size_t q, edge e, vec2 v, double factor) {
    const vec2 normal = turn_right(e.t);
    const vec2 by_x = combine(factor * 2 * normal.x / e.r, normal, -factor * e.t.x, v);
    const vec2 by_y = combine(factor * 2 * normal.y / e.r, normal, -factor * e.t.y, v);
    add_block(matrix, p, q, by_x, by_y);
    add_block(matrix, p, p, scale(-1, by_x), scale(-1, by_y));
}

/* I - gamma J. The Jacobian costs so little that it is never kept. */
/* NOLINTNEXTLINE(readability-function-size): CVODE fixes the parameters. */
static int newton_matrix(double time, N_Vector y, N_Vector y_t, SUNMatrix matrix, int may_keep,
                         int *is_fresh, double gamma, void *user, N_Vector spare1, N_Vector spare2,
                         N_Vector spare3) {
    (void)time, (void)y_t, (void)may_keep, (void)spare1, (void)spare2, (void)spare3;
    const size_t n = ((const equation *)user)->run->n;
    const vec2 *x = vertices(y);
    memset(SM_DATA_B(matrix), 0, (size_t)SM_LDATA_B(matrix) * sizeof(double));
    edge behind = edge_into(x, 0, n);
    for (size_t i = 0; i < n; i++) {
        const size_t p = folded(i, n);
        const edge ahead = edge_into(x, after(i, n), n);
        const edge back = {scale(-1, behind.t), behind.r};
        const vec2 v = velocity(behind, ahead);
        const double factor = -gamma / (behind.r + ahead.r);
        add_block(matrix, p, p, (vec2){1, 0}, (vec2){0, 1});
        add_edge(matrix, p, folded(after(i, n), n), ahead, v, factor);
        add_edge(matrix, p, folded(before(i, n), n), back, v, factor);
        behind = ahead;
    }
    *is_fresh = SUNTRUE;
    return 0;
}

/* The tolerance is absolute, as the error that counts is. */
static int error_weights(N_Vector y, N_Vector weights, void *user) {
    (void)y;
    N_VConst(1 / tolerance_of(((const equation *)user)->run->effort), weights);
    return 0;
}

static bool integrate(job *run, void *cvode, N_Vector y, SUNMatrix matrix, SUNLinearSolver solver) {
    equation law = {run, keeps_area(run->task) ? allocate(run->n, sizeof(vec2)) : NULL};
    double reached = 0;
    const long most_steps = run->deadline > 0 ? 1000000 : 5000;
    long steps = 0;
    long iterations = 0;
    /* Each call returns 0 on success. */
    const bool failed =
        CVodeInit(cvode, right_hand_side, 0, y) || CVodeSetUserData(cvode, &law) ||
        CVodeWFtolerances(cvode, error_weights) || CVodeSetLinearSolver(cvode, solver, matrix) ||
        CVodeSetLinSysFn(cvode, newton_matrix) || CVodeSetMaxNumSteps(cvode, most_steps) ||
        CVode(cvode, run->task->duration, y, &reached, CV_NORMAL) ||
        CVodeGetNumSteps(cvode, &steps) || CVodeGetNumNonlinSolvIters(cvode, &iterations);
    run->steps = (size_t)steps;
    run->iterations = (size_t)iterations;
    free(law.normal);
    return !failed;
}

/* The search tries settings that fail, so CVODE's messages are turned off. */
static void *create_quiet_cvode(SUNContext *context) {
#if SUNDIALS_VERSION_MAJOR >= 7
    const bool failed =
        SUNContext_Create(SUN_COMM_NULL, context) || SUNContext_ClearErrHandlers(*context);
    void *cvode = failed ? NULL : CVodeCreate(CV_BDF, *context);
#else
    void *cvode = SUNContext_Create(NULL, context) ? NULL : CVodeCreate(CV_BDF, *context);
    CVodeSetErrFile(cvode, NULL);
#endif
    if (!cvode) {
        fail("cannot create CVODE");
    }
    return cvode;
}

static bool solve_with(job *run, bool tuned) {
    const size_t n = run->n;
    const sunindextype order = 2 * (sunindextype)n;
    SUNContext context = NULL;
    void *cvode = create_quiet_cvode(&context);
    N_Vector y = N_VNew_Serial(order, context);
    /* SUNDIALS' solver pivots, which takes as many bands again above the diagonal. */
    SUNMatrix matrix = SUNBandMatrixStorage(order, CVODE_BANDS, CVODE_BANDS,
                                            tuned ? CVODE_BANDS : 2 * CVODE_BANDS, context);
    if (!y || !matrix) {
        fail("no memory for CVODE at N = %zu", n);
    }
    SUNLinearSolver solver =
        tuned ? create_tuned_solver(context) : SUNLinSol_Band(y, matrix, context);
    if (tuned) {
        tune_vector(y);
    }

    vec2 *x = vertices(y);
    for (size_t i = 0; i < n; i++) {
        x[folded(i, n)] = run->x[i];
    }
    const bool solved = integrate(run, cvode, y, matrix, solver);
    for (size_t i = 0; i < n; i++) {
        run->x[i] = x[folded(i, n)];
    }

    CVodeFree(&cvode);
    SUNLinSolFree(solver);
    SUNMatDestroy(matrix);
    N_VDestroy(y);
    SUNContext_Free(&context);
    return solved;
}

bool solve_cvode(job *run) {
    return solve_with(run, false);
}

bool solve_cvode_tuned(job *run) {
    return solve_with(run, true);
}

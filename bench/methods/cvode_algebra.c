#include "methods/cvode_algebra.h"

#include "core/scalar.h"
#include "support/harness.h"

#include <nvector/nvector_serial.h>
#include <sunmatrix/sunmatrix_band.h>

static void linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector z) {
    const double *first = NV_DATA_S(x);
    const double *second = NV_DATA_S(y);
    double *sum = NV_DATA_S(z);
    for (sunindextype i = 0; i < NV_LENGTH_S(z); i++) {
        sum[i] = a * first[i] + b * second[i];
    }
}

static void scale_vector(double c, N_Vector x, N_Vector z) {
    const double *from = NV_DATA_S(x);
    double *to = NV_DATA_S(z);
    for (sunindextype i = 0; i < NV_LENGTH_S(z); i++) {
        to[i] = c * from[i];
    }
}

static void fill(double c, N_Vector z) {
    double *to = NV_DATA_S(z);
    for (sunindextype i = 0; i < NV_LENGTH_S(z); i++) {
        to[i] = c;
    }
}

/* The length is even. */
static double weighted_rms(N_Vector x, N_Vector w) {
    const double *value = NV_DATA_S(x);
    const double *weight = NV_DATA_S(w);
    double sum = 0;
    for (sunindextype i = 0; i < NV_LENGTH_S(x); i += 2) {
        sum += square(value[i] * weight[i]) + square(value[i + 1] * weight[i + 1]);
    }
    return sqrt(sum / (double)NV_LENGTH_S(x));
}

void tune_vector(N_Vector vector) {
    vector->ops->nvlinearsum = linear_sum;
    vector->ops->nvscale = scale_vector;
    vector->ops->nvconst = fill;
    vector->ops->nvwrmsnorm = weighted_rms;
}

/* Leaves the reciprocal of each pivot. Entries below the last row are zero, and stay so. A positive
 * result asks CVODE for a smaller step. */
static int factorise(SUNLinearSolver solver, SUNMatrix matrix) {
    (void)solver;
    const sunindextype order = SM_COLUMNS_B(matrix);
    for (sunindextype j = 0; j < order; j++) {
        double *restrict pivot = SM_COLUMN_B(matrix, j);
        if (!(pivot[0] > 0)) {
            return 1;
        }
        pivot[0] = 1 / pivot[0];
        for (int row = 1; row <= CVODE_BANDS; row++) {
            pivot[row] *= pivot[0];
        }
        for (int k = 1; k <= CVODE_BANDS && j + k < order; k++) {
            double *restrict column = SM_COLUMN_B(matrix, j + k) - k;
            for (int row = 1; row <= CVODE_BANDS; row++) {
                column[row] -= column[0] * pivot[row];
            }
        }
    }
    return 0;
}

/* `owed` holds what the next rows are to lose to the rows already solved. */
static void pass_on(double *owed, const double *column, sunindextype way, double value) {
    owed[0] = owed[1] + column[way] * value;
    owed[1] = owed[2] + column[2 * way] * value;
    owed[2] = owed[3] + column[3 * way] * value;
    owed[3] = owed[4] + column[4 * way] * value;
    owed[4] = column[5 * way] * value;
}

static int substitute(SUNLinearSolver solver, SUNMatrix matrix, N_Vector solution, N_Vector right,
                      double tolerance) {
    (void)solver, (void)tolerance;
    const double *b = NV_DATA_S(right);
    double *x = NV_DATA_S(solution);
    double forward[CVODE_BANDS] = {0};
    for (sunindextype j = 0; j < SM_COLUMNS_B(matrix); j++) {
        x[j] = b[j] - forward[0];
        pass_on(forward, SM_COLUMN_B(matrix, j), 1, x[j]);
    }
    double backward[CVODE_BANDS] = {0};
    for (sunindextype j = SM_COLUMNS_B(matrix); j-- > 0;) {
        const double *column = SM_COLUMN_B(matrix, j);
        x[j] = (x[j] - backward[0]) * column[0];
        pass_on(backward, column, -1, x[j]);
    }
    return 0;
}

static SUNLinearSolver_Type solver_type(SUNLinearSolver solver) {
    (void)solver;
    return SUNLINEARSOLVER_DIRECT;
}

SUNLinearSolver create_tuned_solver(SUNContext context) {
    SUNLinearSolver solver = SUNLinSolNewEmpty(context);
    if (!solver) {
        fail("no memory for CVODE's solver");
    }
    solver->ops->gettype = solver_type;
    solver->ops->setup = factorise;
    solver->ops->solve = substitute;
    return solver;
}

/* CVODE owns the time integration, and the library supplies the right-hand side: the semi-discrete
 * law for the vertices. The curve is the oval cosh x = exp(-t) cos y, an exact solution of MCF. */
#include "common/check.h"

#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

enum {
    VERTICES = 128,
    UNKNOWNS = 2 * VERTICES
};

static void require(int succeeded, const char *what) {
    if (!succeeded) {
        fail("SUNDIALS could not %s", what);
    }
}

/* Both libraries ask for a smaller step by a positive value, and fail by a negative one. */
static int right_hand_side(double t, N_Vector xy, N_Vector dxy_dt, void *ode) {
    switch (polyflow_ode_rhs(ode, t, N_VGetArrayPointer(xy), N_VGetArrayPointer(dxy_dt))) {
    case POLYFLOW_OK:
        return 0;
    case POLYFLOW_ERROR_DEGENERATE:
    case POLYFLOW_ERROR_CONVERGENCE:
        return 1;
    default:
        fprintf(stderr, "%s\n", polyflow_last_error());
        return -1;
    }
}

/* Moves the vertices in place. The law's Jacobian is dense, since it keeps the edges equal. */
static void integrate(polyflow_ode *ode, double *xy, double t, double t_end) {
    SUNContext context = NULL;
    require(SUNContext_Create(SUN_COMM_NULL, &context) == 0, "start");
    N_Vector state = N_VMake_Serial(UNKNOWNS, xy, context);
    SUNMatrix matrix = SUNDenseMatrix(UNKNOWNS, UNKNOWNS, context);
    void *cvode = CVodeCreate(CV_BDF, context);
    require(state != NULL && matrix != NULL && cvode != NULL, "allocate");
    SUNLinearSolver solver = SUNLinSol_Dense(state, matrix, context);
    require(solver != NULL && CVodeInit(cvode, right_hand_side, t, state) == CV_SUCCESS &&
                CVodeSetUserData(cvode, ode) == CV_SUCCESS &&
                CVodeSStolerances(cvode, 1e-7, 1e-7) == CV_SUCCESS &&
                CVodeSetLinearSolver(cvode, solver, matrix) == CV_SUCCESS,
            "set up");
    require(CVode(cvode, t_end, state, &t, CV_NORMAL) == CV_SUCCESS, "integrate");

    CVodeFree(&cvode);
    SUNLinSolFree(solver);
    SUNMatDestroy(matrix);
    N_VDestroy(state);
    SUNContext_Free(&context);
}

static int oval(double u, double *xy, void *time) {
    const double t = *(const double *)time;
    const double angle = 2 * acos(-1) * u;
    xy[0] = asinh(sqrt(expm1(-2 * t)) * cos(angle));
    xy[1] = asin(sqrt(-expm1(2 * t)) * sin(angle));
    return 0;
}

int main(void) {
    double t_start = -1;
    double t_end = -0.5;
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_ode *ode = NULL;
    check(polyflow_curve_create_parametric(oval, &t_start, VERTICES, &curve));
    check(polyflow_flow_create_mcf(&flow));
    check(polyflow_ode_create(flow, VERTICES, 10, &ode));

    double xy[UNKNOWNS];
    check(polyflow_curve_get_vertices(curve, xy, VERTICES));
    integrate(ode, xy, t_start, t_end);
    check(polyflow_curve_set_vertices(curve, xy, VERTICES));

    polyflow_curve *exact = NULL;
    double distance = 0;
    check(polyflow_curve_create_parametric(oval, &t_end, 4096, &exact));
    check(polyflow_curve_distance(curve, exact, &distance));
    printf("distance from the exact oval: %.1e\n", distance);

    const double edge = polyflow_curve_length(curve) / VERTICES;
    polyflow_curve_destroy(exact);
    polyflow_ode_destroy(ode);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return distance < edge * edge ? EXIT_SUCCESS : EXIT_FAILURE; /* the law is of second order */
}

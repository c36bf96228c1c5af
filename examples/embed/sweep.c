/* A parameter sweep over MPI ranks: each runs its share of the cases, and rank 0 gathers them.
 * A case is a ripple of mode m on the unit circle, which AP-MCF damps at the rate m^2 - 1.
 *
 *     OPENBLAS_NUM_THREADS=1 mpiexec -n 2 embed_mpi
 */
#include "common/check.h"

#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_MODE = 2,
    CASES = 8,
    VERTICES = 512
};

static const double pi = 3.14159265358979323846;

static int rippled_circle(double u, double *xy, void *mode) {
    const double angle = 2 * pi * u;
    const double radius = 1 + 1e-3 * cos(*(const int *)mode * angle);
    xy[0] = radius * cos(angle);
    xy[1] = radius * sin(angle);
    return 0;
}

/* A small ripple adds length in proportion to the square of its height. */
static double ripple_size(const polyflow_curve *curve) {
    const double regular = sqrt(4 * VERTICES * tan(pi / VERTICES) * polyflow_curve_area(curve));
    return sqrt(polyflow_curve_length(curve) - regular);
}

static double decay_rate(int mode) {
    const double t_end = 1.0 / (mode * mode);
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_parametric(rippled_circle, &mode, VERTICES, &curve));
    check(polyflow_flow_create_apmcf(&flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, 1e-8));

    const double before = ripple_size(curve);
    check(polyflow_advance(stepper, curve, t_end));
    const double after = ripple_size(curve);

    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return log(before / after) / t_end;
}

static int report(const double *rates) {
    int status = EXIT_SUCCESS;
    puts("mode     rate  exact");
    for (int i = 0; i < CASES; i++) {
        const int mode = FIRST_MODE + i;
        const int exact = mode * mode - 1;
        printf("%4d %8.3f %6d\n", mode, rates[i], exact);
        if (!(fabs(rates[i] / exact - 1) < 0.01)) {
            status = EXIT_FAILURE;
        }
    }
    return status;
}

int main(int argc, char **argv) {
    int rank = 0;
    int ranks = 1;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    double mine[CASES] = {0};
    double rates[CASES] = {0};
    for (int i = rank; i < CASES; i += ranks) {
        mine[i] = decay_rate(FIRST_MODE + i);
    }
    MPI_Reduce(mine, rates, CASES, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);

    MPI_Finalize();
    return rank == 0 ? report(rates) : EXIT_SUCCESS;
}

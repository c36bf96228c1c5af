/* A host simulation that owns the time loop, and couples a field on its own grid to the curve.
 *
 * A precipitate grows in a periodic box of solution. The concentration c drives its boundary at
 * v = c - kappa, and the boundary takes from the field the solute that it turns into solid. They
 * come to rest at a circle, whose radius follows from c = 1 / R and the total of solute. */
#include "common/check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    CELLS = 32,
    VERTICES = 128,
    HOST_STEPS = 500
};

static const double pi = 3.14159265358979323846;
static const double box = 4;
static const double cell = 4.0 / CELLS;
static const double diffusivity = 4;
static const double solid_density = 4;
static const double host_dt = 0.02;

typedef struct {
    double c[CELLS][CELLS];
} field;

/* The four nodes round a point, with their bilinear weights. */
typedef struct {
    double *node[4];
    double weight[4];
} footprint;

static int wrap(int index) {
    return (index % CELLS + CELLS) % CELLS;
}

static footprint footprint_at(field *solute, double x, double y) {
    const int i = (int)floor(x / cell);
    const int j = (int)floor(y / cell);
    const double s = x / cell - i;
    const double t = y / cell - j;
    return (footprint){{&solute->c[wrap(i)][wrap(j)], &solute->c[wrap(i + 1)][wrap(j)],
                        &solute->c[wrap(i)][wrap(j + 1)], &solute->c[wrap(i + 1)][wrap(j + 1)]},
                       {(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t}};
}

/* From the field to the curve. It is called at trial curves too, so it only reads. */
static int concentration(const polyflow_sites *sites, double *force, void *solute) {
    for (size_t i = 0; i < sites->count; i++) {
        const double *xy = &sites->position[2 * i];
        const footprint at = footprint_at(solute, xy[0], xy[1]);
        force[i] = 0;
        for (int k = 0; k < 4; k++) {
            force[i] += at.weight[k] * *at.node[k];
        }
    }
    return 0;
}

/* From the curve to the field: each edge takes solute for the area that it swept. For a
 * counter-clockwise curve those areas add up to exactly the change in its area. */
static void absorb(field *solute, const double *old_xy, const double *new_xy) {
    for (size_t i = 0; i < VERTICES; i++) {
        const size_t next = (i + 1) % VERTICES;
        const double *a = &old_xy[2 * i];
        const double *b = &new_xy[2 * i];
        const double *c = &new_xy[2 * next];
        const double *d = &old_xy[2 * next];
        const double swept = ((c[0] - a[0]) * (d[1] - b[1]) - (c[1] - a[1]) * (d[0] - b[0])) / 2;
        const footprint at = footprint_at(solute, (a[0] + c[0]) / 2, (a[1] + c[1]) / 2);
        for (int k = 0; k < 4; k++) {
            *at.node[k] -= at.weight[k] * solid_density * swept / (cell * cell);
        }
    }
}

static void diffuse(field *solute, double dt) {
    const double spread = diffusivity * dt / (cell * cell);
    const int substeps = (int)ceil(spread / 0.2); /* explicit steps are stable up to 0.25 */
    for (int substep = 0; substep < substeps; substep++) {
        const field old = *solute;
        for (int i = 0; i < CELLS; i++) {
            for (int j = 0; j < CELLS; j++) {
                const double around = old.c[wrap(i - 1)][j] + old.c[wrap(i + 1)][j] +
                                      old.c[i][wrap(j - 1)] + old.c[i][wrap(j + 1)];
                solute->c[i][j] += spread / substeps * (around - 4 * old.c[i][j]);
            }
        }
    }
}

static void fill(field *solute, double c) {
    for (int i = 0; i < CELLS; i++) {
        for (int j = 0; j < CELLS; j++) {
            solute->c[i][j] = c;
        }
    }
}

static double total_solute(const field *solute, const polyflow_curve *curve) {
    double total = solid_density * polyflow_curve_area(curve);
    for (int i = 0; i < CELLS; i++) {
        for (int j = 0; j < CELLS; j++) {
            total += solute->c[i][j] * cell * cell;
        }
    }
    return total;
}

/* The stable root of box^2 / R + solid_density pi R^2 = total. */
static double resting_radius(double total) {
    const double scale = sqrt(total / (3 * solid_density * pi));
    return 2 * scale * cos(acos(-1.5 * box * box / (total * scale)) / 3);
}

int main(void) {
    field solute;
    fill(&solute, 2);
    polyflow_curve *curve = NULL;
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(polyflow_curve_create_ellipse(1, 0.6, VERTICES, &curve));
    check(polyflow_flow_create_forced(1, concentration, &solute, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    const double total = total_solute(&solute, curve);

    for (int step = 1; step <= HOST_STEPS; step++) {
        double old_xy[2 * VERTICES];
        double new_xy[2 * VERTICES];
        check(polyflow_curve_get_vertices(curve, old_xy, VERTICES));
        check(polyflow_advance(stepper, curve, step * host_dt)); /* in steps of its own choice */
        check(polyflow_curve_get_vertices(curve, new_xy, VERTICES));
        absorb(&solute, old_xy, new_xy);
        diffuse(&solute, host_dt);
    }

    polyflow_curve *circle = NULL;
    double distance = 0;
    check(polyflow_curve_create_circle(resting_radius(total), 4096, &circle));
    check(polyflow_curve_distance(curve, circle, &distance));
    const double drift = total_solute(&solute, curve) / total - 1;
    printf("%.1e from the exact circle of radius %.4f; solute drifted by %.1e\n", distance,
           resting_radius(total), drift);

    polyflow_curve_destroy(circle);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_curve_destroy(curve);
    return distance < 1e-3 && fabs(drift) < 1e-12 ? EXIT_SUCCESS : EXIT_FAILURE;
}

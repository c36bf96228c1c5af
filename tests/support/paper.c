#include "support/paper.h"

#include "geometry/polygon.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdio.h>
#include <stdlib.h>

size_t paper_table(const char *name, vec2 rows[PAPER_ROWS]) {
    char text[1024];
    snprintf(text, sizeof text, "%s/examples/data/paper/%s.txt", SOURCE_DIR, name);
    FILE *file = fopen(text, "r");
    assert_non_null(file);
    size_t count = 0;
    while (count < PAPER_ROWS && fgets(text, sizeof text, file) != NULL) {
        if (text[0] != '#') {
            char *rest = NULL;
            rows[count].x = strtod(text, &rest);
            rows[count++].y = strtod(rest, NULL);
        }
    }
    fclose(file);
    return count;
}

polyflow_curve *paper_table_curve(const char *name) {
    vec2 rows[PAPER_ROWS];
    const size_t count = paper_table(name, rows);
    return make_polygon(&rows->x, count);
}

static int stirring(const polyflow_sites *sites, double *force, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        force[i] = cos(5 * sites->time) + 0.5 * sites->position[2 * i + 1] * sites->normal[2 * i];
    }
    return 0;
}

static int bare_apmcf(const polyflow_sites *sites, double *velocity, void *user) {
    (void)user;
    double turning = 0;
    double length = 0;
    for (size_t i = 0; i < sites->count; i++) {
        turning += sites->curvature[i] * sites->weight[i];
        length += sites->weight[i];
    }
    for (size_t i = 0; i < sites->count; i++) {
        velocity[i] = turning / length - sites->curvature[i];
    }
    return 0;
}

static double lopsided(double angle, void *user) {
    (void)user;
    return 1 + 0.3 * sin(2 * angle);
}

static polyflow_status create_sample(sample_flow kind, polyflow_flow **flow) {
    switch (kind) {
    case SAMPLE_MCF:
        return polyflow_flow_create_mcf(flow);
    case SAMPLE_FORCED:
        return polyflow_flow_create_forced(1, stirring, NULL, flow);
    case SAMPLE_UNDECLARED:
        return polyflow_flow_create(bare_apmcf, NULL, flow);
    case SAMPLE_HELE_SHAW:
        return polyflow_flow_create_hele_shaw(1, flow);
    case SAMPLE_SURFACE_DIFFUSION:
        return polyflow_flow_create_surface_diffusion(flow);
    case SAMPLE_WILLMORE:
        return polyflow_flow_create_willmore(flow);
    case SAMPLE_HELFRICH:
        return polyflow_flow_create_helfrich(0.5, flow);
    default:
        return polyflow_flow_create_apmcf(flow);
    }
}

polyflow_flow *make_sample_flow(sample_flow kind) {
    polyflow_flow *flow = NULL;
    assert_ok(create_sample(kind, &flow));
    if (kind == SAMPLE_ANISOTROPIC) {
        assert_ok(polyflow_flow_set_kfold_energy(flow, 3, 0.05, 0.4));
        assert_ok(polyflow_flow_set_mobility(flow, lopsided, NULL));
    }
    return flow;
}

polyflow_stepper *make_sample_stepper(sample_flow kind, polyflow_scheme scheme) {
    polyflow_flow *flow = make_sample_flow(kind);
    polyflow_stepper *stepper = NULL;
    assert_ok(polyflow_stepper_create(flow, &stepper));
    assert_ok(polyflow_stepper_set_scheme(stepper, scheme));
    polyflow_flow_destroy(flow);
    return stepper;
}

double vertex_distance(const polyflow_curve *a, const polyflow_curve *b) {
    vec2 *x = (vec2 *)vertices_of(a);
    vec2 *y = (vec2 *)vertices_of(b);
    double distance = 0;
    for (size_t i = 0; i < polyflow_curve_size(a); i++) {
        distance = fmax(distance, norm(sub(x[i], y[i])));
    }
    free(x);
    free(y);
    return distance;
}

void printed_velocity(printed_polygon *polygon, sample_flow kind) {
    double turning = 0;
    double length = 0;
    for (size_t i = 0; i < PAPER_N; i++) {
        turning += polygon->kappa[i] * polygon->r[i];
        length += polygon->r[i];
    }
    polygon->length_rate = 0;
    polygon->flux = 0;
    for (size_t i = 0; i < PAPER_N; i++) {
        polygon->v[i] = (kind == SAMPLE_APMCF ? turning / length : 0) - polygon->kappa[i];
        polygon->length_rate += polygon->kappa[i] * polygon->v[i] * polygon->r[i];
        polygon->flux += polygon->v[i] * polygon->r[i];
    }
}

printed_polygon printed_formulas(const vec2 *x, sample_flow kind) {
    printed_polygon polygon;
    for (size_t i = 0; i < PAPER_N; i++) {
        const vec2 edge = edge_of(x, PAPER_N, i);
        const double theta = atan2(edge.y, edge.x);
        const double phi = turning_angle(x, PAPER_N, i);
        const double phi_before = turning_angle(x, PAPER_N, before(i, PAPER_N));
        polygon.r[i] = norm(edge);
        polygon.phi[i] = phi;
        polygon.kappa[i] = (tan(phi / 2) + tan(phi_before / 2)) / polygon.r[i];
        polygon.t[i] = (vec2){cos(theta), sin(theta)};
        polygon.tangent[i] = (vec2){cos(theta + phi / 2), sin(theta + phi / 2)};
    }
    printed_velocity(&polygon, kind);
    return polygon;
}

double printed_area_error(const printed_polygon *polygon, const vec2 *rate) {
    double error = 0;
    for (size_t i = 0; i < PAPER_N; i++) {
        const size_t next = after(i, PAPER_N);
        const double w = dot(rate[i], polygon->tangent[i]);
        error += (w * sin(polygon->phi[i] / 2) - (polygon->v[next] - polygon->v[i]) / 2) *
                 (polygon->r[next] - polygon->r[i]) / 2;
    }
    return error;
}

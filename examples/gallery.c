/* The other built-in flows: a picture of each, and gallery.svg with them side by side. */
#include "common/recording.h"
#include "common/shapes.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    const char *title, *picture;
    polyflow_curve *curve;
    polyflow_flow *flow;
    double t_end;
    bool has_energy; /* that is not the length */
    polyflow_status outcome;
} scene;

/* The bulbs draw area out of the neck until it closes. */
static scene surface_diffusion(void) {
    scene s = {.title = "Surface diffusion, to a pinch", .picture = "surface_diffusion.svg"};
    s.curve = shape_dumbbell(256);
    check(polyflow_flow_create_surface_diffusion(&s.flow));
    s.t_end = 10;
    s.outcome = POLYFLOW_STOP_CONTACT;
    return s;
}

static scene willmore(void) {
    scene s = {.title = "Willmore flow", .picture = "willmore.svg", .has_energy = true};
    check(polyflow_curve_create_ellipse(1.5, 0.3, 192, &s.curve));
    check(polyflow_flow_create_willmore(&s.flow));
    s.t_end = 1;
    return s;
}

/* This ellipse has the reduced area 4 pi A / L^2 = 0.6, and ends as a red blood cell. */
static scene helfrich(void) {
    scene s = {
        .title = "Helfrich flow, reduced area 0.6", .picture = "helfrich.svg", .has_energy = true};
    check(polyflow_curve_create_ellipse(3.4533, 1, 128, &s.curve));
    check(polyflow_flow_create_helfrich(0, &s.flow));
    s.t_end = 10;
    return s;
}

/* The limit is the Wulff shape of the surface energy: a rounded square. */
static scene anisotropic(void) {
    scene s = {
        .title = "Anisotropic AP-MCF, four-fold", .picture = "anisotropic.svg", .has_energy = true};
    s.curve = shape_flower(192);
    check(polyflow_flow_create_apmcf(&s.flow));
    check(polyflow_flow_set_kfold_energy(s.flow, 4, 0.06, 0));
    s.t_end = 1;
    return s;
}

/* The normal part of a vortex that turns fastest at its centre. */
static int vortex(const polyflow_sites *sites, double *force, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        const double *x = sites->position + 2 * i;
        const double *normal = sites->normal + 2 * i;
        force[i] = exp(-0.5 * (x[0] * x[0] + x[1] * x[1])) * (x[0] * normal[1] - x[1] * normal[0]);
    }
    return 0;
}

static scene forced(void) {
    scene s = {.title = "Forced flow: a drop in a vortex", .picture = "forced.svg"};
    check(polyflow_curve_create_ellipse(2, 0.6, 512, &s.curve));
    check(polyflow_flow_create_forced(0.006, vortex, NULL, &s.flow));
    check(polyflow_flow_set_constraints(s.flow, POLYFLOW_FIX_AREA));
    s.t_end = 4;
    return s;
}

static scene mean_curvature(void) {
    scene s = {.title = "Mean curvature flow", .curve = shape_spiral(384), .t_end = 10};
    check(polyflow_flow_create_mcf(&s.flow));
    s.outcome = POLYFLOW_STOP_VANISHED;
    return s;
}

static void play(scene s, figure *gallery) {
    polyflow_stepper *stepper = NULL;
    check(polyflow_stepper_create(s.flow, &stepper));
    recording run = {.flow = s.has_energy ? s.flow : NULL};
    const polyflow_status status = record_run(&run, stepper, s.curve, s.t_end);
    printf("%s: %s at t = %.4g, after %zu steps\n", s.title, polyflow_status_string(status),
           polyflow_stepper_time(stepper), run.count - 1);
    if (status != s.outcome) {
        fail("the run should have ended with \"%s\"", polyflow_status_string(s.outcome));
    }
    if (s.picture != NULL) {
        save_recording(&run, s.title, s.picture);
    }
    draw_snapshots(figure_panel(gallery, s.title), &run, 8);

    recording_free(&run);
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(s.flow);
    polyflow_curve_destroy(s.curve);
}

int main(void) {
    figure *gallery = figure_create(3, 2, 320, 280);
    play(mean_curvature(), gallery);
    play(willmore(), gallery);
    play(anisotropic(), gallery);
    play(surface_diffusion(), gallery);
    play(helfrich(), gallery);
    play(forced(), gallery);
    figure_save(gallery, "gallery.svg");
    return 0;
}

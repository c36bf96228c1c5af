#include "common/recording.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    SNAPSHOTS = 14
};

static void grow(recording *run) {
    run->capacity = 2 * run->capacity + 64;
    double **columns[] = {&run->time, &run->length, &run->area, &run->energy, &run->step};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        *columns[i] = resize(*columns[i], run->capacity, sizeof(double));
    }
}

static void drop_every_other_curve(recording *run) {
    for (size_t i = 0; i < RECORDING_CURVES; i++) {
        polyflow_curve *curve = run->curves[i];
        run->curves[i] = NULL;
        if (i % 2 == 0) {
            run->curves[i / 2] = curve;
        } else {
            polyflow_curve_destroy(curve);
        }
    }
    run->thinning++;
}

static void keep_curve(recording *run, size_t state, const polyflow_curve *curve) {
    if (state >> run->thinning == RECORDING_CURVES) {
        drop_every_other_curve(run);
    }
    polyflow_curve **slot = &run->curves[state >> run->thinning];
    if (*slot == NULL) {
        check(polyflow_curve_copy(curve, slot));
    }
    polyflow_curve_destroy(run->last);
    check(polyflow_curve_copy(curve, &run->last));
}

void record_state(recording *run, double time, const polyflow_curve *curve) {
    if (run->count == run->capacity) {
        grow(run);
    }
    const size_t i = run->count++;
    run->time[i] = time;
    run->step[i] = i > 0 ? time - run->time[i - 1] : 0;
    run->area[i] = polyflow_curve_area(curve);
    run->length[i] = polyflow_curve_length(curve);
    run->energy[i] = run->length[i];
    if (run->flow != NULL) {
        check(polyflow_flow_energy(run->flow, curve, &run->energy[i]));
    }
    keep_curve(run, i, curve);
}

double recorded_area_drift(const recording *run) {
    double drift = 0;
    for (size_t i = 0; i < run->count; i++) {
        drift = fmax(drift, fabs(run->area[i] / run->area[0] - 1));
    }
    return drift;
}

static void draw_snapshot(panel *p, const polyflow_curve *curve, double time, double progress) {
    const bool is_end = progress == 0 || progress == 1;
    char label[32];
    snprintf(label, sizeof label, "t = %.3g", time);
    panel_curve(p, curve,
                (style){.label = is_end ? label : NULL,
                        .colour = ramp_colour(progress),
                        .width = is_end ? 1.8 : 0.9,
                        .filled = progress == 0});
}

void draw_snapshots(panel *p, const recording *run, size_t count) {
    const size_t kept = ((run->count - 1) >> run->thinning) + 1;
    double travelled[RECORDING_CURVES + 1] = {0};
    for (size_t i = 1; i <= kept; i++) {
        double distance = 0;
        check(polyflow_curve_distance(run->curves[i - 1], i < kept ? run->curves[i] : run->last,
                                      &distance));
        travelled[i] = travelled[i - 1] + distance;
    }
    draw_snapshot(p, run->curves[0], run->time[0], 0);
    size_t nearest = 0;
    for (size_t k = 1; k + 1 < count; k++) {
        const size_t drawn = nearest;
        const double progress = (double)k / (double)(count - 1);
        while (nearest + 1 < kept &&
               travelled[nearest] + travelled[nearest + 1] < 2 * progress * travelled[kept]) {
            nearest++;
        }
        if (nearest > drawn) {
            draw_snapshot(p, run->curves[nearest], run->time[nearest << run->thinning], progress);
        }
    }
    if (run->count > 1) {
        draw_snapshot(p, run->last, run->time[run->count - 1], 1);
    }
}

static void plot(panel *p, const recording *run, const double *values, double progress) {
    panel_axes(p, "time", SCALE_LINEAR, NULL, SCALE_LINEAR);
    panel_line(p, run->time, values, run->count, (style){.colour = ramp_colour(progress)});
}

/* An area that is kept would be a flat line, so its error is shown. */
static void plot_area(figure *f, const recording *run) {
    const bool kept = recorded_area_drift(run) < 1e-6;
    double *values = resize(NULL, run->count, sizeof *values);
    for (size_t i = 0; i < run->count; i++) {
        values[i] = kept ? run->area[i] / run->area[0] - 1 : run->area[i];
    }
    plot(figure_panel(f, kept ? "Relative change of area" : "Area"), run, values, 1);
    free(values);
}

void save_recording(const recording *run, const char *title, const char *path) {
    figure *f = figure_create(3, 2, 320, 250);
    draw_snapshots(figure_wide_panel(f, title, 2, 2), run, SNAPSHOTS);
    plot(figure_panel(f, run->flow != NULL ? "Energy" : "Length"), run, run->energy, 0);
    plot_area(f, run);
    figure_save(f, path);
}

void recording_free(recording *run) {
    for (size_t i = 0; i < RECORDING_CURVES; i++) {
        polyflow_curve_destroy(run->curves[i]);
    }
    polyflow_curve_destroy(run->last);
    free(run->time);
    free(run->length);
    free(run->area);
    free(run->energy);
    free(run->step);
    *run = (recording){0};
}

static int observe(const polyflow_stepper *stepper, const polyflow_curve *curve, void *run) {
    record_state(run, polyflow_stepper_time(stepper), curve);
    return 0;
}

polyflow_status record_run(recording *run, polyflow_stepper *stepper, polyflow_curve *curve,
                           double t_end) {
    if (run->count == 0) {
        observe(stepper, curve, run);
    }
    check(polyflow_stepper_set_observer(stepper, observe, run));
    const polyflow_status status = check(polyflow_advance(stepper, curve, t_end));
    check(polyflow_stepper_set_observer(stepper, NULL, NULL));
    return status;
}

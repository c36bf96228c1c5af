#include "common/recording.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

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

static void draw_end(panel *p, const polyflow_curve *curve, double time, bool is_last) {
    char label[32];
    snprintf(label, sizeof label, "t = %.*g", fabs(time) < 100 ? 3 : 6, time);
    panel_curve(
        p, curve,
        (style){.label = label, .colour = ramp_colour(is_last), .width = 1.8, .filled = !is_last});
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
    size_t nearest = 0;
    for (size_t k = 1; k + 1 < count; k++) {
        const size_t drawn = nearest;
        const double progress = (double)k / (double)(count - 1);
        while (nearest + 1 < kept &&
               travelled[nearest] + travelled[nearest + 1] < 2 * progress * travelled[kept]) {
            nearest++;
        }
        if (nearest > drawn) {
            panel_curve(p, run->curves[nearest],
                        (style){.colour = ramp_colour(progress), .width = 0.9});
        }
    }
    draw_end(p, run->curves[0], run->time[0], false);
    if (run->count > 1) {
        draw_end(p, run->last, run->time[run->count - 1], true);
    }
}

/* Logarithmic if half of the change comes in the first hundredth of the time. */
static axis_scale time_scale(const recording *run) {
    const size_t last = run->count - 1;
    size_t half = 0;
    while (2 * fabs(run->energy[half] - run->energy[0]) <
           fabs(run->energy[last] - run->energy[0])) {
        half++;
    }
    const bool early = half > 0 && run->time[0] == 0 && run->time[half] < 0.01 * run->time[last];
    return early ? SCALE_LOG : SCALE_LINEAR;
}

static void plot(panel *p, const recording *run, const double *values, double progress) {
    panel_axes(p, "time", time_scale(run), NULL, SCALE_LINEAR);
    panel_line(p, run->time, values, run->count, (style){.colour = ramp_colour(progress)});
}

/* An area that is kept would be a flat line, so its error is shown. */
static void plot_area(figure *f, const recording *run) {
    const double drift = recorded_area_drift(run);
    const bool kept = drift < 1e-6;
    double *values = resize(NULL, run->count, sizeof *values);
    for (size_t i = 0; i < run->count; i++) {
        values[i] = kept ? run->area[i] / run->area[0] - 1 : run->area[i];
    }
    panel *p = figure_panel(f, kept ? "Relative change of area" : "Area");
    plot(p, run, values, 1);
    if (drift < 1e-14) {
        panel_limits(p, NAN, NAN, -1e-14, 1e-14); /* rounding is not worth a closer look */
    }
    free(values);
}

void save_recording(const recording *run, const char *title, const char *path) {
    figure *f = figure_create(3, 2, 320, 250);
    draw_snapshots(figure_wide_panel(f, title, 2, 2), run, SNAPSHOTS);
    plot(figure_panel(f, run->flow != NULL ? "Energy" : "Length"), run, run->energy, 0);
    plot_area(f, run);
    figure_save(f, path);
    char folder[4096];
    const bool relative = path[0] != '/' && getcwd(folder, sizeof folder) != NULL;
    printf("picture  %s%s%s\n", relative ? folder : "", relative ? "/" : "", path);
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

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

static void drop_every_other_body(recording *run) {
    for (size_t i = 0; i < RECORDING_BODIES; i++) {
        const body b = run->bodies[i];
        run->bodies[i] = (body){NULL, NULL};
        if (i % 2 == 0) {
            run->bodies[i / 2] = b;
        } else {
            body_destroy(b);
        }
    }
    run->thinning++;
}

static void keep_body(recording *run, size_t state, body_view b) {
    if (state >> run->thinning == RECORDING_BODIES) {
        drop_every_other_body(run);
    }
    body *slot = &run->bodies[state >> run->thinning];
    if (slot->curve == NULL && slot->region == NULL) {
        *slot = body_copy(b);
    }
    body_destroy(run->last);
    run->last = body_copy(b);
}

void record_body(recording *run, double time, body_view b) {
    if (run->count == run->capacity) {
        grow(run);
    }
    const size_t i = run->count++;
    run->time[i] = time;
    run->step[i] = i > 0 ? time - run->time[i - 1] : 0;
    run->area[i] = body_area(b);
    run->length[i] = body_length(b);
    run->energy[i] = run->flow != NULL ? body_energy(b, run->flow) : run->length[i];
    keep_body(run, i, b);
}

void record_state(recording *run, double time, const polyflow_curve *curve) {
    record_body(run, time, (body_view){.curve = curve});
}

double recorded_area_drift(const recording *run) {
    double drift = 0;
    for (size_t i = 0; i < run->count; i++) {
        drift = fmax(drift, fabs(run->area[i] / run->area[0] - 1));
    }
    return drift;
}

static void draw_body(panel *p, body b, style look) {
    if (b.curve != NULL) {
        panel_curve(p, b.curve, look);
    } else {
        panel_region(p, b.region, look);
    }
}

/* Rings come and go, so for regions the change of length stands in. */
static double distance_between(body a, body b) {
    if (a.region != NULL) {
        return fabs(polyflow_region_length(a.region) - polyflow_region_length(b.region));
    }
    double distance = 0;
    check(polyflow_curve_distance(a.curve, b.curve, &distance));
    return distance;
}

static void draw_end(panel *p, body b, double time, bool is_last) {
    char label[32];
    snprintf(label, sizeof label, "t = %.*g", fabs(time) < 100 ? 3 : 6, time);
    draw_body(
        p, b,
        (style){.label = label, .colour = ramp_colour(is_last), .width = 1.8, .filled = !is_last});
}

void draw_snapshots(panel *p, const recording *run, size_t count) {
    const size_t kept = ((run->count - 1) >> run->thinning) + 1;
    double travelled[RECORDING_BODIES + 1] = {0};
    for (size_t i = 1; i <= kept; i++) {
        const body next = i < kept ? run->bodies[i] : run->last;
        travelled[i] = travelled[i - 1] + distance_between(run->bodies[i - 1], next);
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
            draw_body(p, run->bodies[nearest],
                      (style){.colour = ramp_colour(progress), .width = 0.9});
        }
    }
    draw_end(p, run->bodies[0], run->time[0], false);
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
    for (size_t i = 0; i < RECORDING_BODIES; i++) {
        body_destroy(run->bodies[i]);
    }
    body_destroy(run->last);
    free(run->time);
    free(run->length);
    free(run->area);
    free(run->energy);
    free(run->step);
    *run = (recording){0};
}

static int observe(double time, body_view b, void *run) {
    record_body(run, time, b);
    return 0;
}

static polyflow_status record(recording *run, polyflow_stepper *stepper, body b, double t_end) {
    if (run->count == 0) {
        record_body(run, polyflow_stepper_time(stepper), view_of(b));
    }
    return check(body_advance(stepper, b, t_end, observe, run));
}

polyflow_status record_run(recording *run, polyflow_stepper *stepper, polyflow_curve *curve,
                           double t_end) {
    return record(run, stepper, (body){.curve = curve}, t_end);
}

polyflow_status record_region_run(recording *run, polyflow_stepper *stepper,
                                  polyflow_region *region, double t_end) {
    return record(run, stepper, (body){.region = region}, t_end);
}

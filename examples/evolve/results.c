#include "evolve/results.h"

#include "common/output.h"
#include "evolve/events.h"

#include <errno.h>
#include <inttypes.h>
#include <libgen.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

static char *join(const char *start, const char *end) {
    const size_t size = strlen(start) + strlen(end) + 1;
    char *text = resize(NULL, size, 1);
    snprintf(text, size, "%s%s", start, end);
    return text;
}

static char *output_path(const options *o, const char *ending) {
    char *path = join(o->output, ending);
    char *copy = join(path, "");
    const char *folder = dirname(copy);
    if (access(folder, W_OK | X_OK) != 0) {
        fail("cannot write into the folder %s: %s; choose another --output", folder,
             strerror(errno));
    }
    free(copy);
    struct stat old;
    struct stat input;
    if (stat(path, &old) != 0) {
        return path;
    }
    if (S_ISDIR(old.st_mode) || access(path, W_OK) != 0) {
        fail("%s is there already and cannot be replaced; choose another --output", path);
    }
    if (o->file != NULL && stat(o->file, &input) == 0 && input.st_dev == old.st_dev &&
        input.st_ino == old.st_ino) {
        fail("the run would replace its input, %s; choose another --output", o->file);
    }
    return path;
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void results_open(results *r, const options *o, const polyflow_flow *flow, double t_end) {
    *r = (results){.o = o, .t_end = t_end, .run = {.flow = flow}};
    r->shown_at = isatty(STDERR_FILENO) ? 0 : NAN;
    r->final_path = output_path(o, "_final.txt");
    r->history_path = output_path(o, "_history.csv");
    r->picture_path = output_path(o, ".svg");
    if (o->vtk) {
        r->series_path = output_path(o, ".pvd");
        check(polyflow_series_create(r->series_path, &r->series));
    }
}

static void show_progress(results *r, size_t state) {
    if (seconds() > r->shown_at + 0.1) {
        r->shown_at = seconds();
        const double *time = r->run.time;
        fprintf(stderr, CLEAR_LINE "%3.0f %%   t = %-10.4g step %-7zu length %.6g",
                100 * (time[state] - time[0]) / (r->t_end - time[0]), time[state], state,
                r->run.length[state]);
    }
}

static void clear_progress(const results *r) {
    if (r->shown_at > 0) {
        fputs(CLEAR_LINE, stderr);
    }
}

static polyflow_status add_to_series(polyflow_series *series, body_view b, double time) {
    return b.curve != NULL ? polyflow_series_add(series, b.curve, time)
                           : polyflow_series_add_region(series, b.region, time);
}

void results_add_event(results *r, const polyflow_event *event) {
    clear_progress(r);
    print_event(event);
    r->events++;
}

polyflow_status results_add(results *r, double time, body_view b) {
    const size_t state = r->run.count;
    record_body(&r->run, time, b);
    if (state > 0) {
        show_progress(r, state);
    }
    if (r->series == NULL || state < r->next_in_series) {
        return POLYFLOW_OK;
    }
    r->last_in_series = state;
    r->next_in_series = state + 1 + state / 200; /* a million steps leave 2,000 files */
    return add_to_series(r->series, b, time);
}

static void write_history(const recording *run, const char *path) {
    output out = output_open(path);
    fputs("step,time,dt,length,area,energy\n", out.file);
    for (size_t i = 0; i < run->count; i++) {
        fprintf(out.file, "%zu,%.17g,%.17g,%.17g,%.17g,%.17g\n", i, run->time[i], run->step[i],
                run->length[i], run->area[i], run->energy[i]);
    }
    output_close(&out);
}

static void print_summary(const results *r, const polyflow_stepper *stepper, const char *outcome) {
    const recording *run = &r->run;
    const size_t last = run->count - 1;
    printf("outcome  %s at t = %.9g\n", outcome, run->time[last]);
    printf("steps    %zu on %zu vertices, and %" PRIu64 " rejected\n", last,
           body_vertex_count(view_of(run->last)),
           polyflow_stepper_count(stepper, POLYFLOW_COUNT_REJECTIONS));
    if (run->last.region != NULL) {
        printf("rings    %zu -> %zu, in %zu event%s\n", body_ring_count(view_of(run->bodies[0])),
               body_ring_count(view_of(run->last)), r->events, r->events == 1 ? "" : "s");
    }
    printf("length   %.9g -> %.9g\n", run->length[0], run->length[last]);
    printf("area     %.9g -> %.9g (relative change %.2g)\n", run->area[0], run->area[last],
           run->area[last] / run->area[0] - 1);
    if (run->flow != NULL) {
        printf("energy   %.9g -> %.9g\n", run->energy[0], run->energy[last]);
    }
}

static void write_final(const results *r, const polyflow_stepper *stepper) {
    const body last = r->run.last;
    const char *mesh = r->o->mesh == POLYFLOW_MESH_ADAPTIVE ? RESTART_ADAPTIVE : "";
    char title[128];
    snprintf(title, sizeof title, RESTART_TIME "%.17g" RESTART_STEP "%.17g%s",
             polyflow_stepper_time(stepper), polyflow_stepper_next_step(stepper),
             last.region != NULL ? RESTART_REGION : mesh);
    if (last.region != NULL) {
        check(polyflow_region_write_with(last.region, r->final_path, POLYFLOW_FORMAT_TEXT, title));
        printf("region   %s\n", r->final_path);
    } else {
        check(polyflow_curve_write_with(last.curve, r->final_path, POLYFLOW_FORMAT_TEXT, title));
        printf("curve    %s\n", r->final_path);
    }
}

void results_close(results *r, const polyflow_stepper *stepper, const char *outcome) {
    clear_progress(r);
    print_summary(r, stepper, outcome);
    write_final(r, stepper);
    write_history(&r->run, r->history_path);
    printf("history  %s\n", r->history_path);

    char title[128];
    const char *file = r->o->file != NULL ? r->o->file : "";
    snprintf(title, sizeof title, "%s%s%s", flow_title(r->o), *file != '\0' ? " of " : "",
             strrchr(file, '/') != NULL ? strrchr(file, '/') + 1 : file);
    save_recording(&r->run, title, r->picture_path);
    if (r->series != NULL) {
        if (r->last_in_series + 1 < r->run.count) {
            check(add_to_series(r->series, view_of(r->run.last), polyflow_stepper_time(stepper)));
        }
        printf("series   %s\n", r->series_path);
    }

    polyflow_series_destroy(r->series);
    recording_free(&r->run);
    free(r->final_path);
    free(r->history_path);
    free(r->picture_path);
    free(r->series_path);
}

/* Reruns the experiments of Sakakibara and Miyatake, draws their figures, and prints how far each
 * result is from the published one. */
#include "common/recording.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define TABLE(name) EXAMPLES_DATA_DIR "/paper/" name ".txt"

enum {
    N = 50,
    MOST_ROWS = 200,
    CELL = 290,
    BLACK = 0x222222,
    PALE = 0xA6CEE3,
    RED = 0xD55E00
};

static const double TAU = 0.01;               /* the largest step */
static const double SMALL_STEP = 0.1 / N / N; /* the paper's, for RK4 */

static polyflow_curve *read_curve(const char *path) {
    polyflow_curve *curve = NULL;
    check(polyflow_curve_read(path, &curve));
    return curve;
}

static double distance(const polyflow_curve *a, const polyflow_curve *b) {
    double result = 0;
    check(polyflow_curve_distance(a, b, &result));
    return result;
}

/* Releases the flow. */
static polyflow_stepper *stepper_for(polyflow_flow *flow, polyflow_scheme scheme) {
    polyflow_stepper *stepper = NULL;
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_scheme(stepper, scheme));
    check(polyflow_stepper_set_controller(stepper, POLYFLOW_CONTROL_PAPER));
    check(polyflow_stepper_set_max_step(stepper, TAU));
    polyflow_flow_destroy(flow);
    return stepper;
}

static polyflow_flow *mcf(void) {
    polyflow_flow *flow = NULL;
    check(polyflow_flow_create_mcf(&flow));
    return flow;
}

static polyflow_flow *apmcf(void) {
    polyflow_flow *flow = NULL;
    check(polyflow_flow_create_apmcf(&flow));
    return flow;
}

/* The paper gives neither sigma nor the offset. Sigma is fitted to the 7 rows of its table that are
 * below TAU, and the other 144 are TAU itself, so agreement with that table is no check. */
static polyflow_flow *hele_shaw(void) {
    polyflow_flow *flow = NULL;
    check(polyflow_flow_create_hele_shaw(0.04, &flow));
    check(polyflow_hele_shaw_set_method(flow, POLYFLOW_PRESSURE_MFS));
    check(polyflow_hele_shaw_set_offset(flow, 1 / sqrt(N)));
    return flow;
}

static void take_steps(polyflow_stepper *stepper, polyflow_curve *curve, double dt, double span) {
    for (long k = lround(span / dt); k > 0; k--) {
        check(polyflow_step(stepper, curve, dt));
    }
}

static void initial_vertices(void) {
    polyflow_curve *smooth = NULL;
    polyflow_curve *curve = NULL;
    check(polyflow_curve_create_paper(1000, &smooth));
    check(polyflow_curve_create_paper(N, &curve));
    figure *f = figure_create(2, 1, CELL, CELL);
    for (int uniform = 0; uniform < 2; uniform++) {
        if (uniform) {
            check(polyflow_curve_uniformise(curve));
        }
        panel *p = figure_panel(f, uniform ? "After uniformisation" : "At equal parameters");
        panel_curve(p, smooth, (style){.colour = BLACK, .width = 0.8});
        panel_curve(p, curve, (style){.marks = true, .no_line = true});
    }
    polyflow_curve *published = read_curve(TABLE("initial_uniform"));
    printf("Uniformisation: %.1e from the published polygon\n", distance(curve, published));
    figure_save(f, "paper_initial.svg");
    polyflow_curve_destroy(published);
    polyflow_curve_destroy(curve);
    polyflow_curve_destroy(smooth);
}

typedef struct {
    size_t rows;
    double time[MOST_ROWS], step[MOST_ROWS];
} step_table;

static step_table read_steps(const char *path) {
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        fail("cannot open %s", path);
    }
    step_table table = {0};
    for (char line[256]; table.rows < MOST_ROWS && fgets(line, sizeof line, file) != NULL;) {
        char *end = line;
        table.time[table.rows] = strtod(line, &end);
        table.step[table.rows] = strtod(end, NULL);
        table.rows += end != line; /* a comment holds no number */
    }
    fclose(file);
    return table;
}

/* A published step at the cap says only that the length changed slowly, so those are counted. */
static void report_steps(const recording *run, const step_table *table, uint64_t fallbacks) {
    double early = 0;
    double worst = 0;
    size_t capped = 0;
    for (size_t k = 0; k < table->rows; k++) {
        const double deviation = fabs(run->step[k + 1] - table->step[k]);
        early = fmax(early, k < 25 ? deviation : 0);
        worst = fmax(worst, deviation / table->step[k]);
        capped += table->step[k] == TAU;
    }
    printf("first 25 steps within %.1e, all %zu within %.1f %% (%zu are the cap), %d fallbacks, "
           "area change %.1e\n",
           early, table->rows, 100 * worst, capped, (int)fallbacks, recorded_area_drift(run));
}

static void plot_in_time(panel *p, const recording *run, const double *values) {
    panel_axes(p, "time", SCALE_LINEAR, NULL, SCALE_LINEAR);
    panel_line(p, run->time, values, run->count, (style){0});
}

/* One row of the figure; without a figure, only the report. */
static void follow_table(figure *f, const char *name, polyflow_stepper *stepper, const char *path) {
    const step_table table = read_steps(path);
    polyflow_curve *curve = read_curve(TABLE("initial_uniform"));
    recording run = {0};
    record_state(&run, 0, curve);
    for (size_t k = 0; k < table.rows; k++) {
        check(polyflow_advance_once(stepper, curve, 10));
        record_state(&run, polyflow_stepper_time(stepper), curve);
    }
    printf("%-19s ", name);
    report_steps(&run, &table, polyflow_stepper_count(stepper, POLYFLOW_COUNT_FALLBACKS));
    if (f != NULL) {
        draw_snapshots(figure_panel(f, name), &run, 8);
        plot_in_time(figure_panel(f, "Length"), &run, run.length);
        plot_in_time(figure_panel(f, "Area"), &run, run.area);
        panel *p = figure_panel(f, "Step size");
        panel_axes(p, "time", SCALE_LINEAR, NULL, SCALE_LOG);
        panel_line(p, run.time, run.step, run.count, (style){.label = "ours"});
        panel_line(p, table.time, table.step, table.rows,
                   (style){.label = "published", .colour = RED, .dashed = true});
    }
    recording_free(&run);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

static void three_flows(void) {
    const struct {
        const char *name, *table;
        polyflow_flow *(*flow)(void);
    } cases[] = {{"MCF", TABLE("steps_mcf"), mcf},
                 {"AP-MCF", TABLE("steps_apmcf"), apmcf},
                 {"Hele-Shaw", TABLE("steps_hele_shaw"), hele_shaw}};
    figure *f = figure_create(4, 3, CELL, 240);
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        follow_table(f, cases[k].name, stepper_for(cases[k].flow(), POLYFLOW_SCHEME_IMPLICIT),
                     cases[k].table);
        follow_table(NULL, "  bisector form",
                     stepper_for(cases[k].flow(), POLYFLOW_SCHEME_BISECTOR), cases[k].table);
    }
    puts("Hele-Shaw's sigma is fitted to the steps below the cap, so they are not a check.");
    figure_save(f, "paper_flows.svg");
}

/* The adaptive implicit scheme over RK4 at small steps. Returns its curve at the end. */
static polyflow_curve *compare_with_rk4(figure *f, const char *title, const char *start) {
    polyflow_stepper *implicit = stepper_for(mcf(), POLYFLOW_SCHEME_IMPLICIT);
    polyflow_stepper *rk4 = stepper_for(mcf(), POLYFLOW_SCHEME_RK4);
    polyflow_curve *curve = read_curve(start);
    polyflow_curve *reference = read_curve(start);
    panel *p = figure_panel(f, title);
    panel_curve(p, curve, (style){.label = "implicit", .colour = PALE, .width = 3.5});
    panel_curve(p, curve, (style){.label = "RK4", .colour = BLACK, .width = 1, .dashed = true});
    double apart = 0;
    for (int k = 1; k <= 5; k++) {
        check(polyflow_advance(implicit, curve, 0.03 * k));
        take_steps(rk4, reference, SMALL_STEP, 0.03);
        panel_curve(p, curve, (style){.colour = PALE, .width = 3.5});
        panel_curve(p, reference, (style){.colour = BLACK, .width = 1, .dashed = true});
        apart = fmax(apart, distance(curve, reference));
    }
    printf("%s: the implicit scheme stays within %.1e of RK4\n", title, apart);
    polyflow_curve_destroy(reference);
    polyflow_stepper_destroy(rk4);
    polyflow_stepper_destroy(implicit);
    return curve;
}

static void comparison(void) {
    figure *f = figure_create(2, 1, 380, 380);
    polyflow_curve *uniform = compare_with_rk4(f, "From equal edges", TABLE("initial_uniform"));
    polyflow_curve *raw = compare_with_rk4(f, "Without redistribution", TABLE("initial_raw"));
    printf("The two starts end %.1e apart\n", distance(uniform, raw));
    figure_save(f, "paper_comparison.svg");
    polyflow_curve_destroy(raw);
    polyflow_curve_destroy(uniform);
}

static void draw_large_steps(panel *p, polyflow_stepper *stepper, polyflow_curve *curve,
                             int steps) {
    panel_curve(p, curve, (style){.colour = ramp_colour(0)});
    for (int k = 1; k <= steps; k++) {
        check(polyflow_step(stepper, curve, TAU));
        panel_curve(p, curve, (style){.colour = ramp_colour((double)k / steps)});
    }
}

/* Steps until the curve grows longer, and returns it. A negative omega is the default. */
static polyflow_curve *break_rk4(panel *lengths, const char *name, double omega) {
    polyflow_stepper *rk4 = stepper_for(mcf(), POLYFLOW_SCHEME_RK4);
    polyflow_curve *curve = NULL; /* allowed to cross itself, so that the wreck can be drawn */
    check(polyflow_curve_read_with(TABLE("initial_uniform"), POLYFLOW_ALLOW_CROSSING, &curve));
    check(polyflow_stepper_set_omega(rk4, omega));
    recording run = {0};
    record_state(&run, 0, curve);
    do {
        check(polyflow_step(rk4, curve, TAU));
        record_state(&run, polyflow_stepper_time(rk4), curve);
    } while (run.length[run.count - 1] < run.length[run.count - 2]);
    panel_line(lengths, run.time, run.length, run.count, (style){.label = name, .marks = true});
    printf("dt = 0.01: RK4 with omega = %s breaks on step %zu, to a length of %.1e\n", name,
           run.count - 1, polyflow_curve_length(curve));
    recording_free(&run);
    polyflow_stepper_destroy(rk4);
    return curve;
}

static void break_rk4_twice(figure *f) {
    panel *shape = figure_panel(f, "RK4, one step (own scale)");
    panel *lengths = figure_panel(f, "RK4's length, by omega");
    panel_axes(lengths, "time", SCALE_LINEAR, NULL, SCALE_LOG);
    polyflow_curve *wreck = break_rk4(lengths, "10 N / dt", 10 * N / TAU);
    panel_curve(shape, wreck, (style){.width = 1});
    polyflow_curve_destroy(wreck);
    polyflow_curve_destroy(break_rk4(lengths, "1 / dt", -1));
}

static void large_steps(void) {
    polyflow_stepper *implicit = stepper_for(mcf(), POLYFLOW_SCHEME_IMPLICIT);
    polyflow_stepper *rk4 = stepper_for(mcf(), POLYFLOW_SCHEME_RK4);
    polyflow_curve *curve = read_curve(TABLE("initial_uniform"));
    polyflow_curve *reference = read_curve(TABLE("initial_uniform"));
    polyflow_curve *published = read_curve(TABLE("mcf_large_step_t009"));
    figure *f = figure_create(4, 1, CELL, CELL);

    draw_large_steps(figure_panel(f, "Implicit, to t = 0.09"), implicit, curve, 9);
    take_steps(rk4, reference, SMALL_STEP, 0.09);
    printf(
        "dt = 0.01: at t = 0.09 ours is %.1e from RK4 at small steps, the published curve %.1e\n",
        distance(curve, reference), distance(published, reference));
    panel *p = figure_panel(f, "Implicit, on to t = 0.15");
    draw_large_steps(p, implicit, curve, 6);
    panel_curve(p, published, (style){.label = "published, 0.09", .colour = RED, .dashed = true});
    take_steps(rk4, reference, SMALL_STEP, 0.06);
    printf("dt = 0.01: at t = 0.15 ours is %.1e from it\n", distance(curve, reference));
    break_rk4_twice(f);

    figure_save(f, "paper_large_steps.svg");
    polyflow_curve_destroy(published);
    polyflow_curve_destroy(reference);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(rk4);
    polyflow_stepper_destroy(implicit);
}

int main(void) {
    initial_vertices();
    three_flows();
    comparison();
    large_steps();
    puts(
        "Wrote paper_initial.svg, paper_flows.svg, paper_comparison.svg and paper_large_steps.svg");
    return 0;
}

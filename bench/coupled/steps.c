/* The same step of the same flower, on ever more vertices. */
#include "core/scalar.h"
#include "coupled/coupled.h"
#include "support/harness.h"
#include "support/report.h"
#include "support/resident.h"

enum {
    FEWEST_VERTICES = 10000,
    THREADED_VERTICES = 100000
};

static const double TOLERANCE = 1e-5;
static const double STEP = 4e-6;

static const struct {
    const char *title;
    polyflow_status (*create)(double sigma, polyflow_flow **out);
} FLOWS[] = {{"Hele-Shaw", polyflow_flow_create_hele_shaw},
             {"Mullins-Sekerka", polyflow_flow_create_mullins_sekerka}};

typedef struct {
    double seconds, wall_seconds, bytes;
} cost;

static int flower(double u, double *xy, void *user) {
    (void)user;
    const double r = 1 + 0.2 * cos(10 * PI * u);
    xy[0] = r * cos(2 * PI * u);
    xy[1] = r * sin(2 * PI * u);
    return 0;
}

static polyflow_region *create_flower(size_t n) {
    polyflow_curve *curve = NULL;
    polyflow_region *region = NULL;
    check(polyflow_curve_create_parametric(flower, NULL, n, &curve));
    check(polyflow_region_create((const polyflow_curve *const[]){curve}, 1, 0, &region));
    polyflow_curve_destroy(curve);
    return region;
}

/* A first step, so it includes all that is set up. The longest edge holds the mesh as it is. */
static cost time_step(size_t flow_index, size_t n, int threads) {
    const double resident = reset_resident_peak();
    polyflow_region *region = create_flower(n);
    polyflow_flow *flow = NULL;
    polyflow_stepper *stepper = NULL;
    check(FLOWS[flow_index].create(1, &flow));
    check(polyflow_stepper_create(flow, &stepper));
    check(polyflow_stepper_set_tolerance(stepper, TOLERANCE));
    check(polyflow_stepper_set_threads(stepper, threads));
    check(polyflow_stepper_set_max_edge(stepper, 1.4 * polyflow_region_length(region) / (double)n));
    check(polyflow_stepper_set_next_step(stepper, STEP));
    cost spent = {-cpu_seconds(), -wall_seconds(), 0};
    const polyflow_status status = polyflow_region_advance_once(stepper, region, STEP);
    spent = (cost){spent.seconds + cpu_seconds(), spent.wall_seconds + wall_seconds(),
                   resident_peak() - resident};
    if (status != POLYFLOW_OK || polyflow_stepper_time(stepper) != STEP ||
        polyflow_curve_size(polyflow_region_ring(region, 0)) != n) {
        fail("%s flow did not take its step on %zu vertices: %s", FLOWS[flow_index].title, n,
             describe(status));
    }
    polyflow_stepper_destroy(stepper);
    polyflow_flow_destroy(flow);
    polyflow_region_destroy(region);
    return spent;
}

static cost least_cost(size_t flow_index, size_t n, int threads) {
    cost best = time_step(flow_index, n, threads);
    for (int round = 1; n <= THREADED_VERTICES && round < 3; round++) {
        const cost spent = time_step(flow_index, n, threads);
        best = (cost){smaller(best.seconds, spent.seconds),
                      smaller(best.wall_seconds, spent.wall_seconds),
                      smaller(best.bytes, spent.bytes)};
    }
    return best;
}

static void say_rows(FILE *report, size_t flow_index, size_t most) {
    double last = 0;
    for (size_t n = FEWEST_VERTICES; n <= most; n *= 10) {
        const cost one = least_cost(flow_index, n, 1);
        const double gain = n <= THREADED_VERTICES
                                ? one.wall_seconds / least_cost(flow_index, n, 2).wall_seconds
                                : 0;
        say(report, "| %s | %zu | %s | %s | %.0f | %s |\n", FLOWS[flow_index].title, n,
            duration(one.seconds).text, last > 0 ? rounded(one.seconds / last, 3).text : "",
            one.bytes / (double)n, gain > 0 ? rounded(gain, 3).text : "");
        last = one.seconds;
    }
}

void measure_coupled_steps(const options *asked) {
    const size_t most = asked->n > 0 ? asked->n : asked->quick ? THREADED_VERTICES : 1000000;
    FILE *report = open_report(asked->folder, "coupled");
    say(report, "| Flow | Vertices | Time a step | Over the row above | Peak bytes a vertex | "
                "Gain from two threads |");
    end_headings(report, 6);
    for (size_t k = 0; k < COUNT_OF(FLOWS); k++) {
        say_rows(report, k, most);
    }
    close_output(report);
}

/* The semi-discrete law of section 3, through its public right-hand side. */
#include "core/scalar.h"
#include "geometry/polygon.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/paper.h"

enum {
    N = PAPER_N
};

static polyflow_ode *make_ode(sample_flow kind, size_t n, double omega) {
    polyflow_flow *flow = make_sample_flow(kind);
    polyflow_ode *ode = NULL;
    assert_ok(polyflow_ode_create(flow, n, omega, &ode));
    polyflow_flow_destroy(flow);
    return ode;
}

static void find_rate(sample_flow kind, double omega, const vec2 *x, vec2 *rate) {
    polyflow_ode *ode = make_ode(kind, N, omega);
    watch_allocations(0);
    assert_ok(polyflow_ode_rhs(ode, 0, &x->x, &rate->x));
    assert_int_equal(allocations_seen(), 0);
    polyflow_ode_destroy(ode);
}

static double length_rate(const vec2 *x, const vec2 *rate) {
    double sum = 0;
    for (size_t i = 0; i < N; i++) {
        sum += dot(edge_of(x, N, i), edge_of(rate, N, i)) / norm(edge_of(x, N, i));
    }
    return sum;
}

static double area_rate(const vec2 *x, const vec2 *rate) {
    double sum = 0;
    for (size_t i = 0; i < N; i++) {
        sum += cross(rate[i], sub(x[after(i, N)], x[before(i, N)])) / 2;
    }
    return sum;
}

static void check_identities(sample_flow kind, const vec2 *x) {
    const double omega = 30;
    vec2 rate[N];
    find_rate(kind, omega, x, rate);
    const printed_polygon p = printed_formulas(x, kind);
    assert_near(length_rate(x, rate), p.length_rate, 1e-11);
    assert_near(area_rate(x, rate), p.flux + printed_area_error(&p, rate), 1e-12);

    const double mean_edge = polyflow_polygon_length(x, N) / N;
    double mean_slide = 0;
    for (size_t i = 0; i < N; i++) {
        const size_t next = after(i, N);
        assert_near(dot(rate[i], turn_right(p.tangent[i])),
                    (p.v[i] + p.v[next]) / (2 * cos(p.phi[i] / 2)), 1e-11);
        assert_near(dot(p.t[i], edge_of(rate, N, i)),
                    p.length_rate / N + omega * (mean_edge - p.r[i]), 1e-11);
        mean_slide += dot(rate[i], p.tangent[i]) * (p.r[i] + p.r[next]) / 2;
    }
    assert_near(mean_slide, 0, 1e-11);
}

TEST(obeys_the_papers_identities) {
    const char *const curves[] = {"initial_raw", "initial_uniform"};
    for (size_t k = 0; k < COUNT_OF(curves); k++) {
        vec2 x[PAPER_ROWS];
        paper_table(curves[k], x);
        check_identities(SAMPLE_MCF, x);
        check_identities(SAMPLE_APMCF, x);
    }
}

TEST(runs_either_way_round) {
    vec2 x[PAPER_ROWS];
    vec2 backwards[N];
    paper_table("initial_raw", x);
    for (size_t i = 0; i < N; i++) {
        backwards[i] = x[N - 1 - i];
    }
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        vec2 rate[N];
        vec2 backwards_rate[N];
        find_rate(kind, 5, x, rate);
        find_rate(kind, 5, backwards, backwards_rate);
        for (size_t i = 0; i < N; i++) {
            assert_at_most(norm(sub(backwards_rate[N - 1 - i], rate[i])), 1e-9 * norm(rate[i]));
        }
    }
}

static void place_on_ellipse(double a, double b, vec2 *x) {
    for (size_t i = 0; i < N; i++) {
        x[i] = (vec2){a * cos(2 * PI * (double)i / N), b * sin(2 * PI * (double)i / N)};
    }
}

TEST(a_fixed_length_holds_up_to_the_circle) {
    for (int digits = 0; digits <= 16; digits++) {
        vec2 x[N];
        vec2 rate[N];
        place_on_ellipse(1 + pow(10, -digits), 1, x);
        find_rate(SAMPLE_HELFRICH, 0, x, rate);
        assert_near(length_rate(x, rate), 0, 1e-10);
        assert_at_most(norm(rate[0]), 100 * pow(10, -digits) + 1e-9);
    }
}

TEST(willmore_grows_a_regular_polygon_at_its_exact_rate) {
    vec2 x[N];
    vec2 rate[N];
    place_on_ellipse(2, 2, x);
    find_rate(SAMPLE_WILLMORE, 1, x, rate);
    const double kappa = 1 / (2 * cos(PI / N)); /* the incircle's */
    assert_near(rate[0].x, pow(kappa, 3) / 2 / cos(PI / N), 1e-10);
}

TEST(refuses_bad_input_and_leaves_the_output) {
    polyflow_ode *ode = make_ode(SAMPLE_MCF, 5, 0);
    const double spike[] = {0, 0, 3, 0, 1, 0, 1, 1, 0, 1};
    const double closed[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0};
    const double line[] = {0, 0, 1, 0, 2, 0, 3, 0, 4, 0};
    const double hole[] = {0, 0, 1, 0, 1, NAN, 0, 1, -1, 0.5};
    double rate[10] = {0};
    assert_fails(polyflow_ode_rhs(ode, 0, spike, rate), POLYFLOW_ERROR_DEGENERATE,
                 "spike at (3, 0)");
    assert_fails(polyflow_ode_rhs(ode, 0, closed, rate), POLYFLOW_ERROR_DEGENERATE, "repeated");
    assert_fails(polyflow_ode_rhs(ode, 0, line, rate), POLYFLOW_ERROR_DEGENERATE, "no area");
    assert_fails(polyflow_ode_rhs(ode, 0, hole, rate), POLYFLOW_ERROR_NOT_FINITE, "vertex 2");
    assert_fails(polyflow_ode_rhs(ode, NAN, spike, rate), POLYFLOW_ERROR_NOT_FINITE, "time");
    assert_fails(polyflow_ode_rhs(ode, 0, NULL, rate), POLYFLOW_ERROR_NULL, "xy");
    for (size_t k = 0; k < COUNT_OF(rate); k++) {
        assert_near(rate[k], 0, 0);
    }
    polyflow_ode_destroy(ode);
}

TEST(creation_fails_cleanly) {
    polyflow_flow *flow = make_sample_flow(SAMPLE_MCF);
    polyflow_ode *ode = NULL;
    assert_fails(polyflow_ode_create(flow, 2, 0, &ode), POLYFLOW_ERROR_DEGENERATE, "at least 3");
    assert_fails(polyflow_ode_create(flow, 5, -1, &ode), POLYFLOW_ERROR_RANGE, "omega");
    assert_fails(polyflow_ode_create(NULL, 5, 0, &ode), POLYFLOW_ERROR_NULL, "flow");
    for (size_t failing = 1; ode == NULL; failing++) {
        watch_allocations(failing);
        const polyflow_status status = polyflow_ode_create(flow, 5, 0, &ode);
        assert_status(status, allocations_seen() < failing ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY);
    }
    watch_allocations(0);
    polyflow_ode_destroy(ode);
    polyflow_flow_destroy(flow);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(obeys_the_papers_identities),
        cmocka_unit_test(runs_either_way_round),
        cmocka_unit_test(a_fixed_length_holds_up_to_the_circle),
        cmocka_unit_test(willmore_grows_a_regular_polygon_at_its_exact_rate),
        cmocka_unit_test(refuses_bad_input_and_leaves_the_output),
        cmocka_unit_test(creation_fails_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

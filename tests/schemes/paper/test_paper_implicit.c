/* Steps of the implicit scheme against section 4 as the paper prints it. */
#include "geometry/polygon.h"
#include "schemes/paper/implicit.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/shapes.h"

enum {
    N = PAPER_N
};

static const double SOLVED = 1e-11; /* Newton's tolerance, times what the formulas magnify */

typedef struct {
    vec2 old[N], now[N];
    double dt;
    bool fell_back;
} step;

static double edge_length(const vec2 *x, size_t i) {
    return norm(edge_of(x, N, i));
}

static step take_step(polyflow_stepper *stepper, polyflow_curve *curve, double dt) {
    step s = {.dt = dt};
    const uint64_t fallbacks = polyflow_stepper_count(stepper, POLYFLOW_COUNT_FALLBACKS);
    assert_ok(polyflow_curve_get_vertices(curve, &s.old->x, N));
    assert_ok(polyflow_step(stepper, curve, dt));
    assert_ok(polyflow_curve_get_vertices(curve, &s.now->x, N));
    s.fell_back = polyflow_stepper_count(stepper, POLYFLOW_COUNT_FALLBACKS) > fallbacks;
    return s;
}

static printed_polygon middle_of(const step *s, sample_flow kind) {
    vec2 middle[N];
    for (size_t i = 0; i < N; i++) {
        middle[i] = midpoint(s->old[i], s->now[i]);
    }
    return printed_formulas(middle, kind);
}

static double length_change(const step *s) {
    return polyflow_polygon_length(s->now, N) - polyflow_polygon_length(s->old, N);
}

static void check_relaxation(const step *s, double omega) {
    const double mean = polyflow_polygon_length(s->now, N) / N;
    const double old_mean = polyflow_polygon_length(s->old, N) / N;
    for (size_t i = 0; i < N; i++) {
        assert_near(edge_length(s->now, i) - mean,
                    (edge_length(s->old, i) - old_mean) / (1 + s->dt * omega), SOLVED);
    }
}

typedef struct {
    vec2 normal;
    double f, alpha, beta;
} printed_corner;

static vec2 secant_tangent(const step *s, size_t i) {
    return scale(1 / (edge_length(s->now, i) + edge_length(s->old, i)),
                 add(edge_of(s->now, N, i), edge_of(s->old, N, i)));
}

static printed_corner corner_of(const step *s, const printed_polygon *p, size_t i) {
    const size_t next = after(i, N);
    const vec2 jump = sub(secant_tangent(s, next), secant_tangent(s, i));
    const double f = -copysign(norm(jump), p->phi[i]);
    const vec2 normal = scale(1 / f, jump);
    const vec2 n = turn_right(p->t[i]);
    const vec2 next_n = turn_right(p->t[next]);
    return (printed_corner){normal, f, cross(normal, next_n) / cross(n, next_n),
                            cross(n, normal) / cross(n, next_n)};
}

static void check_literal(const step *s, sample_flow kind) {
    printed_polygon p = middle_of(s, kind);
    printed_corner corner[N];
    for (size_t i = 0; i < N; i++) {
        corner[i] = corner_of(s, &p, i);
    }
    for (size_t i = 0; i < N; i++) {
        const printed_corner last = corner[before(i, N)];
        p.kappa[i] = -(corner[i].f * corner[i].alpha + last.f * last.beta) / p.r[i];
    }
    printed_velocity(&p, kind);
    assert_near(length_change(s), s->dt * p.length_rate, SOLVED);

    double slide = 0;
    for (size_t i = 0; i < N; i++) {
        const size_t next = after(i, N);
        const vec2 move = sub(s->now[i], s->old[i]);
        const double velocity = corner[i].alpha * p.v[i] + corner[i].beta * p.v[next];
        assert_near(dot(corner[i].normal, move), s->dt * velocity, SOLVED / fabs(p.phi[i]));
        slide += cross(corner[i].normal, move) * (p.r[i] + p.r[next]) / 2;
    }
    assert_near(slide, 0, SOLVED);
}

/* It holds where every edge changes by the same amount. */
static void check_bisector_length_law(const step *s, sample_flow kind) {
    const printed_polygon p = middle_of(s, kind);
    double stretch = 0;
    for (size_t i = 0; i < N; i++) {
        stretch += (edge_length(s->now, i) + edge_length(s->old, i)) / (2 * p.r[i] * N);
    }
    assert_near(length_change(s), s->dt * p.length_rate / stretch, SOLVED);
}

/* Returns the number of steps that fell back. */
static int check_run(sample_flow kind, polyflow_scheme scheme, double dt, int steps) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_paper(N, &curve));
    assert_ok(polyflow_curve_uniformise(curve));
    polyflow_stepper *stepper = make_sample_stepper(kind, scheme);
    int fallbacks = 0;
    for (int k = 0; k < steps; k++) {
        const step s = take_step(stepper, curve, dt);
        check_relaxation(&s, 10 * N / dt);
        if (s.fell_back || scheme == POLYFLOW_SCHEME_BISECTOR) {
            check_bisector_length_law(&s, kind);
        } else {
            check_literal(&s, kind);
        }
        fallbacks += s.fell_back;
    }
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
    return fallbacks;
}

TEST(every_step_is_literal_or_counted_as_a_fallback) {
    for (sample_flow kind = SAMPLE_MCF; kind <= SAMPLE_APMCF; kind++) {
        assert_between(check_run(kind, POLYFLOW_SCHEME_IMPLICIT, 5e-4, 200), 1, 100);
        assert_between(check_run(kind, POLYFLOW_SCHEME_IMPLICIT, 1e-2, 15), 1, 14);
    }
}

TEST(the_bisector_form_has_its_own_length_law_and_no_fallback) {
    assert_int_equal(check_run(SAMPLE_MCF, POLYFLOW_SCHEME_BISECTOR, 5e-3, 30), 0);
    assert_int_equal(check_run(SAMPLE_APMCF, POLYFLOW_SCHEME_BISECTOR, 0.05, 30), 0);
}

TEST(unequal_edges_relax_at_the_rate_that_is_set) {
    const double omegas[] = {0, 100, 1e7, -1};
    for (size_t k = 0; k < COUNT_OF(omegas); k++) {
        polyflow_curve *curve = paper_table_curve("initial_raw");
        polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_IMPLICIT);
        assert_ok(polyflow_stepper_set_omega(stepper, 7));
        assert_ok(polyflow_stepper_set_omega(stepper, omegas[k]));
        const step s = take_step(stepper, curve, 1e-5);
        check_relaxation(&s, omegas[k] < 0 ? 10 * N / s.dt : omegas[k]);
        if (omegas[k] == 0) {
            assert_false(s.fell_back);
            check_literal(&s, SAMPLE_MCF);
        }
        polyflow_curve_destroy(curve);
        polyflow_stepper_destroy(stepper);
    }
}

static int at_its_abscissa(const polyflow_sites *sites, double *velocity, void *user) {
    (void)user;
    for (size_t i = 0; i < sites->count; i++) {
        velocity[i] = sites->position[2 * i];
    }
    return 0;
}

/* Vertex 1 lies between edges of 1 and 3 whose middles move at 0.5 and 2.5. */
TEST(a_straight_corner_weights_its_edges_by_their_lengths) {
    const vec2 old[] = {{0, 0}, {1, 0}, {4, 0}, {4, 2}, {0, 2}};
    polyflow_flow *flow = NULL;
    assert_ok(polyflow_flow_create(at_its_abscissa, NULL, &flow));
    uint64_t counters[COUNTERS] = {0};
    const polyflow_setup setup = {.flow = flow, .count = 5, .counters = counters};
    void *workspace = NULL;
    assert_ok(polyflow_implicit_method.create(&setup, &workspace));
    polyflow_implicit *implicit = workspace;
    polyflow_stages *stages = implicit->stages;
    stages->rule = implicit->literal_rule;
    polyflow_stages_begin(stages, &(polyflow_request){.old = old, .length = 12, .dt = 1}, 0);
    double residual[11];
    assert_ok(stages->system.residual(stages, stages->z, residual));
    assert_near(-residual[2], (1 * 0.5 + 3 * 2.5) / 4, 1e-15);
    polyflow_implicit_method.destroy(workspace);
    polyflow_flow_destroy(flow);
}

TEST(straight_sides_need_no_fallback) {
    vec2 box[N];
    for (size_t i = 0; i < N / 2; i++) {
        box[i] = (vec2){(double)(i < 24 ? i : 23), i < 24 ? 0 : 1};
        box[i + N / 2] = sub((vec2){23, 2}, box[i]);
    }
    polyflow_curve *curve = make_polygon(&box->x, N);
    polyflow_stepper *stepper = make_sample_stepper(SAMPLE_MCF, POLYFLOW_SCHEME_IMPLICIT);
    const step s = take_step(stepper, curve, 1e-4);
    assert_false(s.fell_back);
    assert_near(middle_of(&s, SAMPLE_MCF).phi[11], 0, 1e-15);
    assert_near(s.now[11].y, 0, 1e-15);
    assert_at_most(length_change(&s), 0);
    polyflow_curve_destroy(curve);
    polyflow_stepper_destroy(stepper);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_step_is_literal_or_counted_as_a_fallback),
        cmocka_unit_test(the_bisector_form_has_its_own_length_law_and_no_fallback),
        cmocka_unit_test(unequal_edges_relax_at_the_rate_that_is_set),
        cmocka_unit_test(a_straight_corner_weights_its_edges_by_their_lengths),
        cmocka_unit_test(straight_sides_need_no_fallback),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The analytic tangents of the paper's schemes against finite differences. */
#include "geometry/polygon.h"
#include "schemes/paper/implicit.h"
#include "schemes/paper/runge_kutta.h"
#include "schemes/paper/tableau.h"
#include "support/check.h"
#include "support/jacobian.h"
#include "support/paper.h"
#include "support/shapes.h"

enum {
    N = 14
};

typedef struct {
    polyflow_flow *flow;
    vec2 old[N];
    uint64_t counters[COUNTERS];
    polyflow_setup setup;
} problem;

/* An uneven polygon with one concave corner. */
static void set_up(problem *p, sample_flow kind) {
    uint64_t seed = 3;
    for (size_t i = 0; i < N; i++) {
        const double angle = ((double)i + random_between(&seed, -0.2, 0.2)) * 6.28 / N;
        p->old[i] = scale(i == 4 ? 0.7 : 1, (vec2){1.2 * cos(angle), sin(angle)});
    }
    p->flow = make_sample_flow(kind);
    p->setup = (polyflow_setup){p->flow, N, POLYFLOW_SOLVER_DENSE, NULL, p->counters};
}

static void check_away_from_rest(polyflow_stages *stages, const problem *p) {
    const polyflow_request request = {.old = p->old,
                                      .origin = {0.3, -0.2},
                                      .length = polyflow_polygon_length(p->old, N),
                                      .time = 0.1,
                                      .dt = 0.02};
    polyflow_stages_begin(stages, &request, 0.7);
    uint64_t seed = 5;
    for (size_t k = 0; k < order_of(stages->pattern); k++) {
        stages->z[k] = random_between(&seed, -0.04, 0.04);
    }
    if (p->flow->stiff_order > 0) {
        return; /* Hele-Shaw's own derivative is approximate by design */
    }
    polyflow_pattern pattern = stages->pattern;
    pattern.reach = p->flow->local ? pattern.reach : N;
    assert_jacobian(&stages->system, pattern, stages->z, 1e-6);
}

static void check_implicit(bool literal) {
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        problem p;
        set_up(&p, kind);
        void *workspace = NULL;
        assert_ok(polyflow_implicit_method.create(&p.setup, &workspace));
        polyflow_implicit *implicit = workspace;
        implicit->stages->rule = literal ? implicit->literal_rule : implicit->bisector_rule;
        check_away_from_rest(implicit->stages, &p);
        polyflow_implicit_method.destroy(workspace);
        polyflow_flow_destroy(p.flow);
    }
}

static void check_tableau(const polyflow_tableau *tableau) {
    for (sample_flow kind = 0; kind < SAMPLE_FLOWS; kind++) {
        problem p;
        set_up(&p, kind);
        polyflow_stages *stages = NULL;
        assert_ok(polyflow_stages_create(&p.setup, tableau, &stages));
        stages->rule = polyflow_semidiscrete_rule;
        check_away_from_rest(stages, &p);
        polyflow_stages_destroy(stages);
        polyflow_flow_destroy(p.flow);
    }
}

TEST(literal_form) {
    check_implicit(true);
}

TEST(bisector_form) {
    check_implicit(false);
}

TEST(midpoint_rule) {
    check_tableau(&polyflow_midpoint_tableau);
}

TEST(gauss_method) {
    check_tableau(&polyflow_gauss_tableau);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(literal_form),
        cmocka_unit_test(bisector_form),
        cmocka_unit_test(midpoint_rule),
        cmocka_unit_test(gauss_method),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

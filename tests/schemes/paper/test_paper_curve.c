/* The paper's initial curve and its uniformisation. */
#include "geometry/polygon.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/shapes.h"

#include <stdlib.h>

static polyflow_curve *make_paper(size_t n) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_paper(n, &curve));
    return curve;
}

static void assert_matches_table(const polyflow_curve *curve, const char *name, double tolerance) {
    vec2 table[PAPER_ROWS];
    vec2 x[PAPER_N];
    assert_int_equal(polyflow_curve_size(curve), paper_table(name, table));
    assert_ok(polyflow_curve_get_vertices(curve, &x->x, PAPER_N));
    for (size_t i = 0; i < PAPER_N; i++) {
        assert_near(x[i].x, table[i].x, tolerance);
        assert_near(x[i].y, table[i].y, tolerance);
    }
}

TEST(the_generator_and_uniformisation_give_the_papers_vertices) {
    polyflow_curve *curve = make_paper(PAPER_N);
    assert_matches_table(curve, "initial_raw", 1e-6);
    assert_ok(polyflow_curve_uniformise(curve));
    assert_matches_table(curve, "initial_uniform", 2e-4);
    polyflow_curve_destroy(curve);
}

TEST(uniformisation_ignores_orientation_origin_and_unit) {
    vec2 x[PAPER_ROWS];
    vec2 other[PAPER_N];
    const vec2 far = {4e-3, -7e-3};
    paper_table("initial_raw", x);
    for (size_t i = 0; i < PAPER_N; i++) {
        other[i] = combine(1e-6, x[PAPER_N - 1 - i], 1, far);
    }
    polyflow_curve *curve = make_polygon(&other->x, PAPER_N);
    assert_ok(polyflow_curve_uniformise(curve));
    assert_ok(polyflow_curve_get_vertices(curve, &other->x, PAPER_N));
    for (size_t i = 0; i < PAPER_N; i++) {
        x[PAPER_N - 1 - i] = scale(1e6, sub(other[i], far));
    }
    assert_ok(polyflow_curve_set_vertices(curve, &x->x, PAPER_N));
    assert_matches_table(curve, "initial_uniform", 2e-4);
    polyflow_curve_destroy(curve);
}

static double drift_when_uniformised(size_t n) {
    polyflow_curve *raw = make_paper(n);
    polyflow_curve *curve = copy_of(raw);
    assert_ok(polyflow_curve_uniformise(curve));
    double *xy = vertices_of(curve);
    const double mean = polyflow_curve_length(curve) / (double)n;
    for (size_t i = 0; i < n; i++) {
        assert_near(norm(edge_of((const vec2 *)xy, n, i)), mean, 1e-11 * mean);
    }
    const double drift = distance_between(raw, curve);
    free(xy);
    polyflow_curve_destroy(raw);
    polyflow_curve_destroy(curve);
    return drift;
}

TEST(edges_become_equal_and_the_shape_is_kept_to_second_order) {
    assert_between(drift_when_uniformised(400) / drift_when_uniformised(800), 3.3, 4.8);
}

TEST(a_refusal_changes_nothing) {
    const double spike[] = {0, 0, 3, 0, 1, 0, 1, 1, 0, 1};
    polyflow_curve *curve = make_polygon(spike, 5);
    assert_fails(polyflow_curve_uniformise(curve), POLYFLOW_ERROR_DEGENERATE, "spike");
    double xy[10];
    assert_ok(polyflow_curve_get_vertices(curve, xy, 5));
    assert_memory_equal(xy, spike, sizeof spike);
    polyflow_curve_destroy(curve);

    curve = make_circle(1, 10001);
    assert_fails(polyflow_curve_uniformise(curve), POLYFLOW_ERROR_LIMIT, "polyflow_curve_resample");
    assert_fails(polyflow_curve_uniformise(NULL), POLYFLOW_ERROR_NULL, "curve");
    assert_fails(polyflow_curve_create_paper(2, &curve), POLYFLOW_ERROR_DEGENERATE, "at least 3");
    polyflow_curve_destroy(curve);
}

TEST(every_allocation_may_fail) {
    polyflow_curve *curve = make_paper(PAPER_N);
    polyflow_status status = POLYFLOW_ERROR_MEMORY;
    for (size_t failing = 1; status != POLYFLOW_OK; failing++) {
        assert_status(status, POLYFLOW_ERROR_MEMORY);
        assert_matches_table(curve, "initial_raw", 1e-6);
        watch_allocations(failing);
        status = polyflow_curve_uniformise(curve);
        watch_allocations(0);
    }
    polyflow_curve_destroy(curve);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_generator_and_uniformisation_give_the_papers_vertices),
        cmocka_unit_test(uniformisation_ignores_orientation_origin_and_unit),
        cmocka_unit_test(edges_become_equal_and_the_shape_is_kept_to_second_order),
        cmocka_unit_test(a_refusal_changes_nothing),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

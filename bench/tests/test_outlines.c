/* The peers must start from the very outline that the adaptive mesh gets. */
#include "core/ring.h"
#include "outlines/grid.h"
#include "support/check.h"

#include <stdlib.h>

TEST(splitting_the_edges_keeps_the_outline) {
    outline shape = read_outline(ICELAND_PATH);
    const job run = create_outline_job(&shape, 3000, 1);
    double area = 0;
    double length = 0;
    for (size_t i = 0; i < run.n; i++) {
        const vec2 next = run.x[after(i, run.n)];
        assert_at_most(norm(sub(next, run.x[i])), shape.length / 3000);
        area += cross(run.x[i], next) / 2;
        length += norm(sub(next, run.x[i]));
    }
    assert_near(area / shape.area, 1, 1e-12);
    assert_near(length / shape.length, 1, 1e-12);
    free(run.x);
    release_outline(&shape);
}

/* BGN2 shares no code with the run that gives the answer. */
TEST(the_grid_search_brings_bgn2_to_the_adaptive_answer) {
    outline shape = read_outline(ICELAND_PATH);
    job solved = create_outline_job(&shape, 0, effort_for(1e-5));
    assert_true(solve_on_adaptive_mesh(&solved));
    polyflow_curve *answer = NULL;
    assert_ok(polyflow_curve_create(&solved.x->x, solved.n, &answer));
    const outline_contest entry = {&METHODS[BGN2_INLINE], &shape, answer, 2e-3};
    const outline_trial best = search_grid(&entry, INFINITY);
    assert_at_most(run_on_outline(&entry, best.pieces, best.effort, INFINITY).error, entry.level);
    polyflow_curve_destroy(answer);
    free(solved.x);
    release_outline(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(splitting_the_edges_keeps_the_outline),
        cmocka_unit_test(the_grid_search_brings_bgn2_to_the_adaptive_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

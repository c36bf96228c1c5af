/* A run does not depend on how the curve was placed, scaled or written down. */
#include "core/scalar.h"
#include "geometry/vec2.h"
#include "support/check.h"
#include "support/paper.h"
#include "support/runs.h"
#include "support/shapes.h"

#include <stdlib.h>

typedef struct {
    double size, angle;
    vec2 shift;
    bool reversed;
} placement;

/* Its own inverse in the order of the vertices. */
static polyflow_curve *placed(const polyflow_curve *curve, placement how) {
    const size_t n = polyflow_curve_size(curve);
    vec2 *from = (vec2 *)vertices_of(curve);
    vec2 *to = calloc(n, sizeof *to);
    for (size_t i = 0; i < n; i++) {
        const vec2 turned = combine(cos(how.angle), from[i], sin(how.angle), turn_left(from[i]));
        to[how.reversed ? n - 1 - i : i] = add(how.shift, scale(how.size, turned));
    }
    polyflow_curve *result = NULL;
    assert_ok(polyflow_curve_create_with(&to->x, n, POLYFLOW_ALLOW_CROSSING, &result));
    free(from);
    free(to);
    return result;
}

static void assert_commutes(sample_flow kind, polyflow_curve *curve, placement how, double bound) {
    const bool fourth_order = kind == SAMPLE_SURFACE_DIFFUSION || kind == SAMPLE_WILLMORE;
    const double t_end = fourth_order ? 1e-3 : 0.02;
    test_run *moved = start_run(make_sample_flow(kind), placed(curve, how));
    test_run *plain = start_run(make_sample_flow(kind), curve);
    advance_to(moved, t_end * pow(how.size, fourth_order ? 4 : 2));
    advance_to(plain, t_end);
    polyflow_curve *expected = placed(curve, how);
    assert_at_most(vertex_distance(moved->curve, expected), bound * how.size);
    assert_at_most(moved->area_drift, kind == SAMPLE_APMCF ? 1e-12 : INFINITY);
    polyflow_curve_destroy(expected);
    end_run(moved);
    end_run(plain);
}

TEST(rotation_translation_scaling_and_reversal_commute_with_a_run) {
    const sample_flow kinds[] = {SAMPLE_MCF, SAMPLE_APMCF, SAMPLE_SURFACE_DIFFUSION,
                                 SAMPLE_WILLMORE};
    uint64_t random = 11;
    for (uint64_t seed = 0; seed < 24; seed++) {
        const double size =
            pow(10, seed < 8 ? (seed < 4 ? -9 : 9) : random_between(&random, -9, 9));
        const placement how = {size,
                               random_between(&random, 0, 2 * PI),
                               {size * random_between(&random, -50, 50), size},
                               seed / 4 % 2 == 1};
        const sample_flow kind = kinds[seed % 4];
        const bool rough = kind == SAMPLE_MCF || kind == SAMPLE_APMCF;
        assert_commutes(kind,
                        rough ? make_random_polygon(seed, 40) : paper_table_curve("initial_raw"),
                        how, 1e-7);
    }
}

TEST(a_small_polygon_far_away_flows_like_one_at_the_origin) {
    const double xy[] = {0, 0, 3, 0, 3, 1, 2, 1, 2, 2, 1, 2, 1, 3, 0, 3};
    assert_commutes(SAMPLE_APMCF, make_polygon(xy, 8), (placement){1, 0, {491160, 5551830}, true},
                    1e-8);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rotation_translation_scaling_and_reversal_commute_with_a_run),
        cmocka_unit_test(a_small_polygon_far_away_flows_like_one_at_the_origin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

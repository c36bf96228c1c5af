/* Kinds of polygon that real data holds. Each must reach a circle, and a point at the right time.
 */
#include "core/scalar.h"
#include "support/check.h"
#include "support/endings.h"
#include "support/shapes.h"

static void assert_both_limits(const double *xy, size_t n) {
    polyflow_curve *curve = make_polygon(xy, n);
    assert_reaches_limits(curve);
    for (size_t size = 64; size <= 512; size *= 8) {
        polyflow_curve *resampled = copy_of(curve);
        assert_ok(polyflow_curve_resample(resampled, size));
        assert_reaches_limits(resampled);
        polyflow_curve_destroy(resampled);
    }
    polyflow_curve_destroy(curve);
}

#define assert_polygon(...)                                                                        \
    assert_both_limits((const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__})) / 2)

TEST(triangles_and_collinear_runs) {
    assert_polygon(0, 0, 1, 0, 0, 1);
    assert_polygon(0, 0, 50, 0, 20, 1);
    assert_polygon(0, 0, 1, 0, 2, 0, 2.001, 0, 3, 0, 3, 1, 3, 2, 0, 2);
}

TEST(staircases) {
    assert_polygon(0, 0, 4, 0, 4, 1, 3, 1, 3, 2, 2, 2, 2, 3, 1, 3, 1, 4, 0, 4);
}

TEST(spikes_outward_and_inward) {
    assert_polygon(0, 0, 4, 0, 4, 2, 7, 2, 4, 2, 4, 4, 0, 4);
    assert_polygon(0, 0, 4, 0, 4, 2, 1, 2, 4, 2, 4, 4, 0, 4);
    assert_polygon(0, 0, 4, 0, 4, 2, 5, 2, 6, 2, 6, 3, 6, 2, 5, 2, 4, 2, 4, 4, 0, 4);
    assert_polygon(0, 0, 4, 0, 9, 0, 5, 0, 4, 0, 4, 4, 0, 4);
}

TEST(revisited_vertices) {
    assert_polygon(0, 0, 2, 0, 2, 2, 4, 2, 4, 4, 2, 4, 2, 2, 0, 2);
    assert_polygon(0, 0, 6, 0, 6, 6, 3, 6, 4, 3, 2, 3, 3, 6, 0, 6);
}

TEST(edges_of_very_different_lengths) {
    assert_polygon(0, 0, 1e-3, 0, 1e-3, 1e-3, 2e-3, 1e-3, 1, 0, 1, 1, 0.5, 1.2, 0, 1);
    assert_polygon(0, 0, 1, 0, 1, 1e-11, 2, 0, 2, 1, 1, 1.5, 0, 1);
}

TEST(random_polygons) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        polyflow_curve *curve = make_random_polygon(seed, 5 + 3 * seed);
        assert_reaches_limits(curve);
        polyflow_curve_destroy(curve);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_and_collinear_runs),    cmocka_unit_test(staircases),
        cmocka_unit_test(spikes_outward_and_inward),       cmocka_unit_test(revisited_vertices),
        cmocka_unit_test(edges_of_very_different_lengths), cmocka_unit_test(random_polygons),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

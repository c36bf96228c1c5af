/* The measure of error and the level set must be right before they judge the library. */
#include "core/scalar.h"
#include "regions/level_set.h"
#include "regions/run.h"
#include "support/check.h"

#include <stdlib.h>

static void add_circle(boundary *shape, double centre, double radius) {
    const int n = 4096;
    vec2 from = {centre + radius, 0};
    for (int i = 1; i <= n; i++) {
        const double angle = 2 * PI * (i % n) / n;
        const vec2 to = {centre + radius * cos(angle), radius * sin(angle)};
        add_edge(shape, from, to);
        from = to;
    }
}

static double level_set_error(const boundary *start, const boundary *answer, bool keep_area,
                              double duration, size_t cells) {
    const boundary end =
        move_level_set(start, keep_area, duration, cells, (band_setting){16, 2, 60});
    const double error = region_error(&end, answer);
    free(end.edges);
    return error;
}

TEST(two_discs_differ_by_all_but_their_lens) {
    boundary left = {0};
    boundary right = {0};
    add_circle(&left, 0, 1);
    add_circle(&right, 1, 1);
    const double lens = 2 * PI / 3 - sqrt(3) / 2;
    assert_near(symmetric_difference(&left, &right), 2 * (PI - lens), 1e-4);
    assert_near(region_error(&left, &right), (PI - lens) / PI, 1e-4);
    assert_near(symmetric_difference(&left, &left), 0, 0);
    free(left.edges);
    free(right.edges);
}

TEST(the_level_set_shrinks_a_circle_with_second_order) {
    boundary start = {0};
    boundary answer = {0};
    add_circle(&start, 0, 1);
    add_circle(&answer, 0, sqrt(1 - 2 * 0.2));
    const double coarse = level_set_error(&start, &answer, false, 0.2, 25);
    assert_at_most(coarse, square(2.0 / 25));
    assert_at_most(level_set_error(&start, &answer, false, 0.2, 100), coarse / pow(4, 1.5));
    free(start.edges);
    free(answer.edges);
}

/* The level set shares no code with the library. Its error must fall to a tenth of a cell. */
TEST(the_level_set_converges_to_our_greece) {
    polyflow_region *greece = NULL;
    assert_ok(polyflow_region_read(GREECE_PATH, &greece));
    const boundary start = boundary_of(greece);
    const double area = polyflow_region_area(greece);
    const extent box = extent_of(&start);
    const double cell = (box.high.x - box.low.x) / 1024 / sqrt(area / PI);
    for (int keep_area = 0; keep_area < 2; keep_area++) {
        const boundary answer = move_region(greece, keep_area, area / 1000, 3e-5);
        const double coarse = level_set_error(&start, &answer, keep_area, area / 1000, 256);
        const double fine = level_set_error(&start, &answer, keep_area, area / 1000, 1024);
        assert_at_most(fine, coarse / 8);
        assert_at_most(fine, cell / 10);
        free(answer.edges);
    }
    free(start.edges);
    polyflow_region_destroy(greece);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_discs_differ_by_all_but_their_lens),
        cmocka_unit_test(the_level_set_shrinks_a_circle_with_second_order),
        cmocka_unit_test(the_level_set_converges_to_our_greece),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Regions from values and masks, against areas that can be worked out by hand. */
#include "core/scalar.h"
#include "grid/grids.h"

#include <float.h>

/* Releases the region. */
static void assert_region(polyflow_region *region, size_t parts, size_t holes, double area) {
    size_t clockwise = 0;
    for (size_t k = 0; k < polyflow_region_ring_count(region); k++) {
        clockwise += (size_t)polyflow_curve_is_clockwise(polyflow_region_ring(region, k));
    }
    assert_int_equal(polyflow_region_ring_count(region), parts + holes);
    assert_int_equal(clockwise, holes);
    assert_near(polyflow_region_area(region), area, 1e-14 * area);
    polyflow_region_destroy(region);
}

/* A picture whose cells are '#' or '.', with the first row on top. */
static polyflow_region *drawn(const char *picture, size_t nx) {
    unsigned char mask[64];
    const size_t ny = strlen(picture) / nx;
    for (size_t k = 0; k < nx * ny; k++) {
        mask[k] = picture[k] == '#' ? 200 : 0;
    }
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_from_mask(mask, nx, ny, (double[]){0, (double)ny, 1, -1}, &region));
    return region;
}

TEST(a_full_grid_is_its_rectangle_and_an_empty_one_nothing) {
    const double ones[6] = {1, 1, 1, 1, 1, 1};
    polyflow_region *region = contour_of(ones, 3, 2, (double[]){-7, 4, 0.5, -2}, 0);
    assert_near(polyflow_region_length(region), 11, 0);
    assert_region(region, 1, 0, 6);
    assert_region(contour_of(ones, 1, 1, UNIT_CELLS, 0), 1, 0, 1);
    assert_region(contour_of(ones, 1, 6, UNIT_CELLS, 0), 1, 0, 6);
    assert_region(contour_of(ones, 3, 2, UNIT_CELLS, 1), 0, 0, 0);
}

TEST(a_straight_front_meets_the_border_squarely_on_either_side) {
    const double x[8] = {0.5, 1.5, 2.5, 3.5, 0.5, 1.5, 2.5, 3.5};
    assert_region(contour_of(x, 4, 2, UNIT_CELLS, 1.2), 1, 0, 2 * 2.8);
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_from_grid(x, 4, 2, UNIT_CELLS, 1.2, POLYFLOW_INSIDE_BELOW, &region));
    assert_region(region, 1, 0, 2 * 1.2);
}

TEST(samples_lie_at_the_centres_whichever_way_the_axes_run) {
    const double values[20] = {[1 * 5 + 3] = 1};
    const double frames[][4] = {{10, 20, 2, 3}, {10, 20, -2, 3}, {10, 20, 2, -3}, {10, 20, -2, -3}};
    for (size_t k = 0; k < COUNT_OF(frames); k++) {
        polyflow_region *region = contour_of(values, 5, 4, frames[k], 0.5);
        double centroid[2];
        assert_ok(polyflow_curve_centroid(polyflow_region_ring(region, 0), centroid));
        assert_near(centroid[0], 10 + 3.5 * frames[k][2], 1e-14);
        assert_near(centroid[1], 20 + 1.5 * frames[k][3], 1e-14);
        assert_region(region, 1, 0, 3);
    }
}

/* The bilinear interpolant of 4, 0, 0 and 1 has its saddle at 0.8, below their mean. */
TEST(a_saddle_is_decided_by_the_bilinear_interpolant) {
    const double values[4] = {4, 0, 0, 1};
    const double levels[] = {0.79, 0.81};
    for (size_t k = 0; k < 2; k++) {
        const double s = 1 - levels[k] / 4;
        const double t = 1 - levels[k];
        const double rim = 0.5 + s + t;
        const double middle = k == 0 ? 1 - (1 - s) * (1 - t) : 0.5 * (s * s + t * t);
        assert_region(contour_of(values, 2, 2, UNIT_CELLS, levels[k]), 1 + k, 0, rim + middle);
    }
}

TEST(a_contour_goes_through_samples_at_the_level) {
    double diamond[81];
    for (size_t k = 0; k < 81; k++) {
        const vec2 p = centre_of((double[]){-4.5, -4.5, 1, 1}, 9, k);
        diamond[k] = -fabs(p.x) - fabs(p.y);
    }
    const double levels[] = {-3, -3 + 1e-13, -3 - 1e-13};
    for (size_t k = 0; k < COUNT_OF(levels); k++) {
        polyflow_region *region = contour_of(diamond, 9, 9, UNIT_CELLS, levels[k]);
        assert_int_equal(polyflow_curve_size(polyflow_region_ring(region, 0)), 12);
        assert_region(region, 1, 0, 18);
    }
    assert_region(contour_of(diamond, 9, 9, UNIT_CELLS, 0), 0, 0, 0);
    assert_region(contour_of(diamond, 9, 9, UNIT_CELLS, -1e-300), 0, 0, 0);
}

TEST(points_and_lines_at_the_level_leave_no_hole) {
    const double point[9] = {1, 1, 1, 1, 0, 1, 1, 1, 1};
    const double line[9] = {1, 0, 1, 1, 0, 1, 1, 0, 1};
    const double plateau[16] = {1, 1, 1, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1, 1, 1, 1};
    assert_region(contour_of(point, 3, 3, UNIT_CELLS, 0), 1, 0, 9);
    assert_region(contour_of(line, 3, 3, UNIT_CELLS, 0), 1, 0, 9);
    assert_region(contour_of(plateau, 4, 4, UNIT_CELLS, 0), 1, 1, 15);
}

TEST(values_that_are_not_finite_end_midway) {
    double values[9] = {1, 1, 1, 1, NAN, 1, 1, 1, 1};
    assert_region(contour_of(values, 3, 3, UNIT_CELLS, 0), 1, 1, 8.5);
    polyflow_region *region = NULL;
    assert_ok(
        polyflow_region_from_grid(values, 3, 3, UNIT_CELLS, 2, POLYFLOW_INSIDE_BELOW, &region));
    assert_region(region, 1, 1, 8.5);
    values[4] = -INFINITY;
    assert_region(contour_of(values, 3, 3, UNIT_CELLS, 0), 1, 1, 8.5);
    values[4] = INFINITY;
    assert_region(contour_of(values, 3, 3, UNIT_CELLS, 2), 1, 0, 0.5);
}

TEST(huge_and_tiny_values_are_interpolated) {
    const double units[] = {DBL_MAX / 3.5, DBL_TRUE_MIN};
    for (size_t k = 0; k < COUNT_OF(units); k++) {
        const double values[2] = {3 * units[k], -units[k]};
        assert_region(contour_of(values, 2, 1, UNIT_CELLS, 0), 1, 0, 1.25);
    }
}

TEST(a_disc_converges_at_second_order) {
    static double values[128 * 128];
    for (size_t n = 16; n <= 128; n *= 2) {
        const double h = 3 / (double)n;
        const double frame[] = {-1.47, -1.52, h, h};
        for (size_t k = 0; k < n * n; k++) {
            values[k] = -norm(centre_of(frame, n, k));
        }
        polyflow_region *region = contour_of(values, n, n, frame, -1);
        /* Chords of at most sqrt(2) h, with their ends at most h^2 / 8 inside the circle. */
        assert_between(PI - polyflow_region_area(region), 0, 2 * PI * (1.0 / 6 + 1.0 / 8) * h * h);
        polyflow_region_destroy(region);
    }
}

TEST(a_mask_loses_half_a_cell_for_each_part_and_hole) {
    assert_region(drawn("..."
                        ".#."
                        "...",
                        3),
                  1, 0, 1 - 0.5);
    assert_region(drawn("....."
                        "..#.."
                        ".#.#."
                        "..#.."
                        ".....",
                        5),
                  1, 1, 4 - 0.5 + 0.5);
    polyflow_region *island = drawn("......."
                                    ".#####."
                                    ".#...#."
                                    ".#.#.#."
                                    ".#...#."
                                    ".#####."
                                    ".......",
                                    7);
    for (size_t k = 0; k < 3; k++) {
        const polyflow_curve *part =
            polyflow_region_ring(island, polyflow_region_ring_part(island, k));
        const bool is_island = polyflow_curve_size(polyflow_region_ring(island, k)) == 4;
        assert_near(polyflow_curve_area(part), is_island ? 0.5 : 24.5, 0);
    }
    assert_region(island, 2, 1, 17 - 1 + 0.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_grid_is_its_rectangle_and_an_empty_one_nothing),
        cmocka_unit_test(a_straight_front_meets_the_border_squarely_on_either_side),
        cmocka_unit_test(samples_lie_at_the_centres_whichever_way_the_axes_run),
        cmocka_unit_test(a_saddle_is_decided_by_the_bilinear_interpolant),
        cmocka_unit_test(a_contour_goes_through_samples_at_the_level),
        cmocka_unit_test(points_and_lines_at_the_level_leave_no_hole),
        cmocka_unit_test(values_that_are_not_finite_end_midway),
        cmocka_unit_test(huge_and_tiny_values_are_interpolated),
        cmocka_unit_test(a_disc_converges_at_second_order),
        cmocka_unit_test(a_mask_loses_half_a_cell_for_each_part_and_hole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

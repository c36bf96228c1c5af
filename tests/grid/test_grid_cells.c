/* Fractions and signed distances, against formulas. */
#include "core/scalar.h"
#include "geometry/box.h"
#include "grid/grids.h"

enum {
    NX = 23,
    NY = 17,
    CELLS = NX * NY
};

/* Whole, mirrored, stretched, inside the shapes, and beside them on each side. */
static const double FRAMES[][4] = {
    {-4, -3, 0.5, 0.5},     {-3.1, 4.3, 0.37, -0.41}, {5, -3, -0.37, 0.41}, {-1, -40, 0.01, 4.7},
    {2.1, 0, 0.001, 0.001}, {-1.3, -0.9, 0.11, 0.13}, {7, -2, 0.3, 0.3},    {-17, -2, 0.3, 0.3},
    {-3, 9, 0.3, 0.3},      {-3, -19, 0.3, 0.3},      {-90, -70, 9, 9}};

static const box OUTER = {{-2, -1.5}, {3, 2}};
static const box HOLE = {{-1, -0.75}, {0.5, 1}};

static polyflow_curve *make_box(box b, double shift) {
    const vec2 low = {b.low.x + shift, b.low.y + shift};
    const vec2 high = {b.high.x + shift, b.high.y + shift};
    return make_polygon((double[]){low.x, low.y, high.x, low.y, high.x, high.y, low.x, high.y}, 4);
}

static polyflow_region *make_window(double shift) {
    return region_from((polyflow_curve *[]){make_box(OUTER, shift), make_box(HOLE, shift)}, 2);
}

static double covered_by(box b, const double *frame, size_t cell) {
    const vec2 centre = centre_of(frame, NX, cell);
    const vec2 size = {fabs(frame[2]), fabs(frame[3])};
    const vec2 low = sub(b.low, centre);
    const vec2 high = sub(b.high, centre);
    return (clamp(high.x / size.x, -0.5, 0.5) - clamp(low.x / size.x, -0.5, 0.5)) *
           (clamp(high.y / size.y, -0.5, 0.5) - clamp(low.y / size.y, -0.5, 0.5));
}

static double signed_distance_to(box b, vec2 p) {
    const double depth =
        fmin(fmin(p.x - b.low.x, b.high.x - p.x), fmin(p.y - b.low.y, b.high.y - p.y));
    return depth > 0 ? -depth : norm(from_box(b, p));
}

TEST(a_window_has_the_fractions_and_distances_of_its_boxes) {
    polyflow_region *region = make_window(0);
    double fractions[CELLS];
    double distances[CELLS];
    for (size_t f = 0; f < COUNT_OF(FRAMES); f++) {
        assert_ok(polyflow_region_get_fractions(region, NX, NY, FRAMES[f], fractions));
        assert_ok(polyflow_region_get_distances(region, NX, NY, FRAMES[f], distances));
        for (size_t k = 0; k < CELLS; k++) {
            const double covered = covered_by(OUTER, FRAMES[f], k) - covered_by(HOLE, FRAMES[f], k);
            assert_near(fractions[k], covered, covered == 0 || covered == 1 ? 0 : 1e-13);
            const vec2 p = centre_of(FRAMES[f], NX, k);
            assert_near(distances[k],
                        fmax(signed_distance_to(OUTER, p), -signed_distance_to(HOLE, p)), 1e-13);
        }
    }
    polyflow_region_destroy(region);
}

TEST(a_diagonal_through_the_corners_halves_its_cells) {
    polyflow_curve *triangle = make_polygon((double[]){-3, -3, 30, -3, 30, 30}, 3);
    polyflow_region *region = region_from(&triangle, 1);
    double fractions[CELLS];
    assert_ok(polyflow_region_get_fractions(region, NX, NY, UNIT_CELLS, fractions));
    for (size_t k = 0; k < CELLS; k++) {
        const vec2 p = centre_of(UNIT_CELLS, NX, k);
        assert_near(fractions[k], clamp(0.5 + p.x - p.y, 0, 1), 1e-14);
    }
    polyflow_region_destroy(region);
}

TEST(fractions_add_up_to_the_area_and_are_whole_away_from_the_edges) {
    const size_t sizes[] = {3, 50, 20000};
    const double frame[] = {-1.13, 1.07, 0.1, -0.13};
    double fractions[CELLS];
    double distances[CELLS];
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        polyflow_curve *circle = make_circle(1, sizes[s]);
        polyflow_region *region = region_from(&circle, 1);
        assert_ok(polyflow_region_get_fractions(region, NX, NY, frame, fractions));
        assert_ok(polyflow_region_get_distances(region, NX, NY, frame, distances));
        compensated sum = {0, 0};
        for (size_t k = 0; k < CELLS; k++) {
            accumulate(&sum, 0.1 * 0.13 * fractions[k]);
            assert_between(fractions[k], 0, 1);
            if (fabs(distances[k]) > hypot(0.1, 0.13) / 2) {
                assert_near(fractions[k], distances[k] < 0, 0);
            }
        }
        const double n = (double)sizes[s];
        assert_near(total_of(sum), n / 2 * sin(2 * PI / n), 1e-14);
        polyflow_region_destroy(region);
    }
}

/* Near the middle of a regular polygon every edge is almost the nearest. */
TEST(distances_in_a_regular_polygon_are_those_of_the_facing_edge) {
    const size_t n = 720;
    const double half_angle = PI / (double)n;
    polyflow_curve *circle = make_circle(1, n);
    polyflow_region *region = region_from(&circle, 1);
    double distances[CELLS];
    for (size_t f = 0; f < 3; f++) {
        const double h = 0.125 / pow(64, (double)f);
        const double frame[] = {-11.5 * h, -8.5 * h, h, h};
        assert_ok(polyflow_region_get_distances(region, NX, NY, frame, distances));
        for (size_t k = 0; k < CELLS; k++) {
            const vec2 p = centre_of(frame, NX, k);
            const double angle = fmod(fabs(atan2(p.y, p.x)), 2 * half_angle) - half_angle;
            const double out = norm(p) * cos(angle) - cos(half_angle);
            const double past = fmax(0, fabs(norm(p) * sin(angle)) - sin(half_angle));
            assert_near(distances[k], copysign(hypot(out, past), out), 1e-14);
        }
    }
    polyflow_region_destroy(region);
}

TEST(a_shift_far_from_the_origin_costs_no_digits) {
    const double shifts[] = {0, 1e9};
    double results[2][2][CELLS];
    for (size_t s = 0; s < 2; s++) {
        polyflow_region *region = make_window(shifts[s]);
        const double frame[] = {shifts[s] - 4, shifts[s] - 3, 0.37, 0.41};
        assert_ok(polyflow_region_get_fractions(region, NX, NY, frame, results[s][0]));
        assert_ok(polyflow_region_get_distances(region, NX, NY, frame, results[s][1]));
        polyflow_region_destroy(region);
    }
    for (size_t k = 0; k < CELLS; k++) {
        assert_near(results[1][0][k], results[0][0][k], 1e-14);
        assert_near(results[1][1][k], results[0][1][k], 1e-14);
    }
}

TEST(an_empty_region_covers_nothing_and_is_infinitely_far) {
    double values[CELLS] = {0};
    polyflow_region *region = contour_of(values, NX, NY, UNIT_CELLS, 1);
    assert_ok(polyflow_region_get_distances(region, NX, NY, UNIT_CELLS, values));
    for (size_t k = 0; k < CELLS; k++) {
        assert_true(values[k] == INFINITY);
    }
    assert_ok(polyflow_region_get_fractions(region, NX, NY, UNIT_CELLS, values));
    for (size_t k = 0; k < CELLS; k++) {
        assert_near(values[k], 0, 0);
    }
    polyflow_region_destroy(region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_window_has_the_fractions_and_distances_of_its_boxes),
        cmocka_unit_test(a_diagonal_through_the_corners_halves_its_cells),
        cmocka_unit_test(fractions_add_up_to_the_area_and_are_whole_away_from_the_edges),
        cmocka_unit_test(distances_in_a_regular_polygon_are_those_of_the_facing_edge),
        cmocka_unit_test(a_shift_far_from_the_origin_costs_no_digits),
        cmocka_unit_test(an_empty_region_covers_nothing_and_is_infinitely_far),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

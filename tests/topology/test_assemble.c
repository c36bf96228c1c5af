#include "support/allocation.h"
#include "support/shapes.h"
#include "topology/rings.h"

#define RINGS(...)                                                                                 \
    (const polyflow_raw_ring[]){__VA_ARGS__}, COUNT_OF(((const polyflow_raw_ring[]){__VA_ARGS__}))
#define ANY(loop)                                                                                  \
    { loop, RING_UNKNOWN, 0 }
#define OUTER(loop)                                                                                \
    { loop, RING_OUTER, 0 }
#define HOLE(loop)                                                                                 \
    { loop, RING_HOLE, 0 }

typedef struct {
    size_t parts, holes;
    double area;
} outcome;

/* Also fails each allocation in turn. */
static void expect_with(unsigned flags, outcome expected, const polyflow_raw_ring *rings,
                        size_t count) {
    polyflow_region *region = NULL;
    watch_allocations(0);
    assert_ok(polyflow_region_assemble(rings, count, flags, &region));
    const size_t allocations = allocations_seen();
    assert_valid_in_geos(region);
    assert_int_equal(count_holes(region), expected.holes);
    assert_int_equal(region->count, expected.parts + expected.holes);
    assert_near(polyflow_region_area(region), expected.area, 1e-14);
    polyflow_region_destroy(region);
    for (size_t failing = 1; failing <= allocations; failing++) {
        region = NULL;
        watch_allocations(failing);
        assert_fails(polyflow_region_assemble(rings, count, flags, &region), POLYFLOW_ERROR_MEMORY,
                     "out of memory");
        assert_null(region);
    }
    watch_allocations(0);
}

static void expect_valid(outcome expected, const polyflow_raw_ring *rings, size_t count) {
    expect_with(0, expected, rings, count);
    expect_with(POLYFLOW_REPAIR, expected, rings, count);
}

static void expect_repair(polyflow_status status, const char *words, outcome expected,
                          const polyflow_raw_ring *rings, size_t count) {
    polyflow_region *region = NULL;
    assert_fails(polyflow_region_assemble(rings, count, 0, &region), status, words);
    check_message("POLYFLOW_REPAIR", __FILE__, __LINE__);
    assert_null(region);
    expect_with(POLYFLOW_REPAIR, expected, rings, count);
}

TEST(nesting_is_found_in_any_order_and_orientation) {
    expect_valid((outcome){3, 1, 4 - 36 + 100 + 1},
                 RINGS(ANY(CLOCKWISE_BOX(4, 4, 6, 6)), ANY(BOX(2, 2, 8, 8)), ANY(BOX(11, 0, 12, 1)),
                       ANY(CLOCKWISE_BOX(0, 0, 10, 10))));
    expect_valid((outcome){0, 0, 0}, NULL, 0);
}

TEST(valid_rings_keep_their_vertices_and_order) {
    const polyflow_raw_ring rings[] = {
        ANY(LOOP({1e6 + 5, 0.1}, {1e6 + 4, 1}, {1e6 + 6, 1})), /* it touches the next but one */
        ANY(BOX(1e6 + 20.1, 0.3, 1e6 + 21.7, 1)),
        ANY(LOOP({1e6, 0.1}, {1e6 + 9, 0.1}, {1e6 + 9, 4}, {1e6 + 9, 9}, {1e6, 9}))};
    polyflow_region *region = NULL;
    assert_ok(polyflow_region_assemble(rings, 3, 0, &region));
    const size_t order[] = {1, 2, 0};
    for (size_t k = 0; k < 3; k++) {
        const polyflow_loop given = rings[order[k]].points;
        double *xy = vertices_of(polyflow_region_ring(region, k));
        assert_int_equal(region->rings[k].curve->size, given.n);
        assert_memory_equal(xy, given.x, given.n * sizeof(vec2));
        assert_int_equal(polyflow_region_ring_id(region, k), k + 1);
        assert_int_equal(polyflow_region_ring_part(region, k), k == 0 ? 0 : 1);
        free(xy);
    }
    polyflow_region_destroy(region);
}

TEST(touching_needs_no_repair) {
    expect_valid((outcome){2, 0, 2}, RINGS(ANY(BOX(0, 0, 1, 1)), ANY(BOX(1, 1, 2, 2))));
    expect_valid((outcome){1, 0, 5}, RINGS(ANY(BOX(0, 0, 2, 2)), ANY(BOX(2, 0.5, 3, 1.5))));
    expect_valid((outcome){1, 1, 10},
                 RINGS(ANY(BOX(1, 1, 2, 2)), ANY(BOX(2, 1, 3, 2)), ANY(BOX(0, 0, 4, 3))));
    expect_valid((outcome){4, 0, 2},
                 RINGS(OUTER(BOX(0, 0, 2, 2)), HOLE(LOOP({1, 0}, {2, 1}, {1, 2}, {0, 1}))));
    expect_valid((outcome){1, 0, 4},
                 RINGS(ANY(LOOP({0, 0}, {2, 0}, {2, 1}, {5, 1}, {2, 1}, {2, 2}, {0, 2}, {0, 0}))));
    expect_valid((outcome){1, 1, 15},
                 RINGS(ANY(LOOP({0, 0}, {2, 0}, {1, 1}, {3, 1}, {2, 0}, {4, 0}, {4, 4}, {0, 4}))));
}

TEST(a_ring_that_crosses_itself_keeps_all_that_it_encloses) {
    expect_repair(POLYFLOW_ERROR_CROSSING, "ring 0 (counted from 0): it crosses itself at (1, 1)",
                  (outcome){2, 0, 2}, RINGS(ANY(LOOP({0, 0}, {2, 2}, {2, 0}, {0, 2}))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "ring 1", (outcome){1, 2, 14},
                  RINGS(ANY(BOX(-1, -1, 3, 3)), ANY(LOOP({0, 0}, {2, 2}, {2, 0}, {0, 2}))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "crosses itself", (outcome){1, 0, 0.5},
                  RINGS(OUTER(LOOP({0, 0}, {1, 0}, {0, 1}, {0, 0}, {1, 0}, {0, 1}))));
}

TEST(overlapping_parts_unite) {
    expect_repair(POLYFLOW_ERROR_CROSSING, "overlaps another part at (1, 1)", (outcome){1, 0, 7},
                  RINGS(OUTER(BOX(0, 0, 2, 2)), OUTER(CLOCKWISE_BOX(1, 1, 3, 3))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "overlaps", (outcome){1, 0, 9},
                  RINGS(OUTER(BOX(0, 0, 3, 3)), OUTER(BOX(1, 1, 2, 2))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "crosses another ring", (outcome){1, 0, 3},
                  RINGS(ANY(BOX(0, 0, 2, 1)), ANY(BOX(1, 0, 3, 1))));
    /* The last is covered by the two together, but lies inside neither. */
    expect_repair(POLYFLOW_ERROR_CROSSING, "crosses another ring", (outcome){1, 0, 21},
                  RINGS(ANY(BOX(0, 0, 4, 3)), ANY(BOX(3, 0, 7, 3)), ANY(BOX(1, 1, 6, 2))));
}

TEST(a_repeated_ring_counts_once) {
    expect_repair(POLYFLOW_ERROR_CROSSING, "ring 1 (counted from 0) repeats", (outcome){1, 1, 8},
                  RINGS(ANY(BOX(0, 0, 3, 3)), ANY(CLOCKWISE_BOX(0, 0, 3, 3)), ANY(BOX(1, 1, 2, 2)),
                        ANY(BOX(1, 1, 2, 2)), ANY(BOX(1, 1, 2, 2))));
}

TEST(holes_subtract_from_their_own_part) {
    expect_repair(POLYFLOW_ERROR_CROSSING, "at (1, 2)", (outcome){1, 0, 3},
                  RINGS(OUTER(BOX(0, 0, 2, 2)), HOLE(BOX(1, 1, 3, 3))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "ring 2", (outcome){1, 1, 18},
                  RINGS(OUTER(BOX(0, 0, 5, 5)), HOLE(BOX(1, 1, 3, 3)), HOLE(BOX(2, 2, 4, 4))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "ring 1", (outcome){2, 0, 10},
                  RINGS(OUTER(BOX(5, 0, 6, 1)), HOLE(BOX(1, 1, 2, 2)), OUTER(BOX(0, 0, 3, 3))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "runs along", (outcome){0, 0, 0},
                  RINGS(OUTER(BOX(0, 0, 1, 1)), HOLE(BOX(0, 0, 1, 1))));
}

TEST(a_hole_along_its_outer_ring_becomes_a_bay) {
    expect_repair(POLYFLOW_ERROR_CROSSING, "from (0, 1) to (0, 2)", (outcome){1, 0, 8},
                  RINGS(ANY(BOX(0, 1, 1, 2)), ANY(BOX(0, 0, 3, 3))));
    expect_repair(POLYFLOW_ERROR_CROSSING, "ring 1 (counted from 0) is a hole", (outcome){1, 0, 3},
                  RINGS(OUTER(BOX(0, 0, 2, 2)), HOLE(BOX(1, 1, 2, 2))));
}

/* The last two leave a gap of 1e-15 between them, in which the first lies. */
TEST(a_sliver_goes_with_what_lies_in_it) {
    const polyflow_loop dented =
        LOOP({0, -2}, {1, -2}, {1, 2}, {0, 2}, {0, 1}, {1e-15, 0}, {0, -1});
    expect_valid((outcome){1, 0, 8},
                 RINGS({BOX(2e-16, 0, 4e-16, 2e-16), RING_OUTER, 0},
                       {BOX(-1, -2, 0, 2), RING_OUTER, 1}, {dented, RING_OUTER, 2}));
}

TEST(lobes_whose_areas_cancel_are_both_kept) {
    expect_with(POLYFLOW_REPAIR, (outcome){2, 0, 2},
                RINGS(ANY(LOOP({0, 0}, {1, 1}, {1, -1}, {0, 0}, {0, 1}, {0, 0}, {-1, 1}, {-1, -1},
                               {0, 0}, {0, -1}))));
}

TEST(rings_without_area_are_dropped) {
    expect_repair(POLYFLOW_ERROR_DEGENERATE, "ring 1 (counted from 0), from (5, 5)",
                  (outcome){1, 0, 1},
                  RINGS(OUTER(BOX(0, 0, 1, 1)), OUTER(LOOP({5, 5}, {6, 6}, {7, 7})),
                        HOLE(BOX(0, 0, 1, 1)), OUTER(LOOP({5, 5}, {6, 6}))));
}

TEST(features_unite_without_repair) {
    expect_valid((outcome){1, 1, 8},
                 RINGS({BOX(0, 0, 3, 1), RING_OUTER, 0}, {BOX(0, 0, 1, 3), RING_OUTER, 1},
                       {BOX(2, 1, 3, 2), RING_OUTER, 2}, {BOX(1, 2, 3, 3), RING_OUTER, 3},
                       {BOX(1, 2, 3, 3), RING_OUTER, 4}));
}

TEST(bad_numbers_are_not_repaired) {
    polyflow_region *region = NULL;
    assert_fails(polyflow_region_assemble(RINGS(ANY(BOX(0, 0, 1, 1)), ANY(BOX(0, 0, NAN, 1))),
                                          POLYFLOW_REPAIR, &region),
                 POLYFLOW_ERROR_NOT_FINITE, "ring 1");
    assert_fails(
        polyflow_region_assemble(RINGS(ANY(BOX(0, 0, 1e60, 1e60))), POLYFLOW_REPAIR, &region),
        POLYFLOW_ERROR_LIMIT, "ring 0");
}

TEST(a_region_is_made_from_curves) {
    polyflow_curve *small = make_circle(1, 6);
    polyflow_curve *large = make_circle(2, 4);
    const polyflow_curve *curves[] = {small, large, NULL};
    polyflow_region *region = NULL;
    assert_fails(polyflow_region_create(curves, 3, 0, &region), POLYFLOW_ERROR_NULL, "curves[2]");
    assert_fails(polyflow_region_create(NULL, 1, 0, &region), POLYFLOW_ERROR_NULL, "curves");
    assert_fails(polyflow_region_create(curves, 2, 0, NULL), POLYFLOW_ERROR_NULL, "out");
    assert_fails(polyflow_region_create(curves, 2, 2, &region), POLYFLOW_ERROR_RANGE, "flags");
    for (size_t failing = 1; region == NULL; failing++) {
        watch_allocations(failing);
        const polyflow_status status = polyflow_region_create(curves, 2, 0, &region);
        assert_status(status, allocations_seen() < failing ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY);
    }
    watch_allocations(0);
    assert_near(polyflow_region_area(region), 8 - 1.5 * sqrt(3), 1e-14);
    assert_int_equal(count_holes(region), 1);
    polyflow_region_destroy(region);
    polyflow_curve_destroy(small);
    polyflow_curve_destroy(large);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nesting_is_found_in_any_order_and_orientation),
        cmocka_unit_test(valid_rings_keep_their_vertices_and_order),
        cmocka_unit_test(touching_needs_no_repair),
        cmocka_unit_test(a_ring_that_crosses_itself_keeps_all_that_it_encloses),
        cmocka_unit_test(overlapping_parts_unite),
        cmocka_unit_test(a_repeated_ring_counts_once),
        cmocka_unit_test(holes_subtract_from_their_own_part),
        cmocka_unit_test(a_hole_along_its_outer_ring_becomes_a_bay),
        cmocka_unit_test(a_sliver_goes_with_what_lies_in_it),
        cmocka_unit_test(lobes_whose_areas_cancel_are_both_kept),
        cmocka_unit_test(rings_without_area_are_dropped),
        cmocka_unit_test(features_unite_without_repair),
        cmocka_unit_test(bad_numbers_are_not_repaired),
        cmocka_unit_test(a_region_is_made_from_curves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

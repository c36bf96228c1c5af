#include "support/allocation.h"
#include "support/shapes.h"
#include "topology/rings.h"

#define LOOPS(...)                                                                                 \
    (const polyflow_loop[]){__VA_ARGS__}, COUNT_OF(((const polyflow_loop[]){__VA_ARGS__}))

static polyflow_loops *boundary_of(int least, const polyflow_loop *loops, size_t count) {
    polyflow_loops *boundary = NULL;
    assert_ok(polyflow_winding_boundary(loops, count, least, &boundary));
    return boundary;
}

/* Releases the boundary. */
static void expect_loops(polyflow_loops *boundary, const polyflow_loop *expected, size_t count) {
    assert_int_equal(boundary->count, count);
    for (size_t k = 0; k < count; k++) {
        assert_int_equal(boundary->each[k].n, expected[k].n);
        assert_memory_equal(boundary->each[k].x, expected[k].x, expected[k].n * sizeof(vec2));
    }
    free(boundary);
}

TEST(a_loop_that_meets_nothing_comes_back_to_the_bit) {
    const polyflow_loop loops[] = {
        LOOP({0.7, 0.9}, {-0.0, 0.9}, {-0.0, 0.5}, {-0.0, 0.1}, {1, 0.1}),
        CLOCKWISE_BOX(0.2, 0.3, 0.4, 0.6), BOX(-3, 0, -2, 1)};
    expect_loops(boundary_of(1, loops, 3), loops, 3);
    expect_loops(boundary_of(2, loops, 3), NULL, 0);
    expect_loops(boundary_of(1, NULL, 0), NULL, 0);
}

TEST(the_least_winding_chooses_the_set) {
    const polyflow_loop two[] = {BOX(0, 0, 2, 2), BOX(1, 1, 3, 3)};
    expect_loops(boundary_of(1, two, 2),
                 LOOPS(LOOP({0, 0}, {2, 0}, {2, 1}, {3, 1}, {3, 3}, {1, 3}, {1, 2}, {0, 2})));
    expect_loops(boundary_of(2, two, 2), LOOPS(LOOP({2, 1}, {2, 2}, {1, 2}, {1, 1})));
    const polyflow_loop bow_tie = LOOP({0, 0}, {2, 2}, {2, 0}, {0, 2});
    expect_loops(boundary_of(1, &bow_tie, 1), LOOPS(LOOP({0, 0}, {1, 1}, {0, 2})));
    expect_loops(boundary_of(0, &bow_tie, 1), LOOPS(LOOP({1, 1}, {2, 2}, {2, 0})));
}

TEST(holes_alone_merge_in_an_unbounded_set) {
    expect_loops(boundary_of(0, LOOPS(CLOCKWISE_BOX(0, 0, 2, 2), CLOCKWISE_BOX(1, 1, 3, 3))),
                 LOOPS(LOOP({0, 0}, {0, 2}, {1, 2}, {1, 3}, {3, 3}, {3, 1}, {2, 1}, {2, 0})));
    const polyflow_loop touching[] = {CLOCKWISE_BOX(0, 0, 1, 1), CLOCKWISE_BOX(1, 1, 2, 2)};
    expect_loops(boundary_of(0, touching, 2), touching, 2);
}

TEST(what_has_no_width_goes) {
    expect_loops(boundary_of(1, LOOPS(LOOP({0, 0}, {3, 0}, {2, 0}, {2, 2}, {1, 1}, {2, 2}, {0, 2}),
                                      LOOP({-1, 1}, {5, 1}), LOOP({7, 7}, {9, 9}, {8, 8}))),
                 LOOPS(BOX(0, 0, 2, 2)));
    expect_loops(boundary_of(1, LOOPS(BOX(0, 0, 1, 1), CLOCKWISE_BOX(0, 0, 1, 1))), NULL, 0);
    expect_loops(boundary_of(1, LOOPS(BOX(0, 0, 1, 1), BOX(0, 0, 1, 1))), LOOPS(BOX(0, 0, 1, 1)));
}

enum {
    BLADES = 24
};

/* Triangles with one side each through (0.3, 0.7), to rounding, and one that is far from them. */
static void write_pinwheel(vec2 x[BLADES][3], polyflow_loop loops[BLADES + 1]) {
    static const vec2 apart[] = {{5.1, 0.1}, {6.3, 0.2}, {5.7, 0.9}};
    const vec2 hub = {0.3, 0.7};
    for (size_t k = 0; k < BLADES; k++) {
        const vec2 way = {cos(0.05 * (double)k), sin(0.05 * (double)k)};
        x[k][0] = sub(hub, way);
        x[k][1] = add(hub, way);
        x[k][2] = add(x[k][1], scale(0.01, turn_left(way)));
        loops[k] = (polyflow_loop){x[k], 3};
    }
    loops[BLADES] = (polyflow_loop){apart, 3};
}

TEST(crowded_crossings_leave_other_loops_alone) {
    vec2 x[BLADES][3];
    polyflow_loop loops[BLADES + 1];
    write_pinwheel(x, loops);
    polyflow_loops *boundary = boundary_of(1, loops, BLADES + 1);
    assert_int_equal(boundary->source[boundary->count - 1], BLADES);
    assert_memory_equal(boundary->each[boundary->count - 1].x, loops[BLADES].x, 3 * sizeof(vec2));
    polyflow_region *region = region_of_loops(boundary);
    assert_valid_in_geos(region);
    polyflow_region_destroy(region);
    free(boundary);
}

/* Cut as they come, they would give tens of millions of pieces. */
TEST(many_near_copies_become_one) {
    enum {
        COPIES = 32,
        N = 2000
    };
    vec2 *x = malloc(sizeof(vec2) * COPIES * N);
    assert_non_null(x);
    polyflow_loop loops[COPIES];
    uint64_t random = 1;
    for (size_t k = 0; k < COPIES; k++) {
        loops[k] = write_circle((vec2){0, 0}, 1, 1, N, x + k * N);
        for (size_t i = k * N; i < (k + 1) * N; i++) {
            x[i].x += random_between(&random, -3e-16, 3e-16);
            x[i].y += random_between(&random, -3e-16, 3e-16);
        }
    }
    polyflow_loops *boundary = boundary_of(1, loops, COPIES);
    polyflow_region *region = region_of_loops(boundary);
    assert_valid_in_geos(region);
    assert_near(polyflow_region_area(region), 0.5 * N * sin(2 * PI / N), 1e-13);
    polyflow_region_destroy(region);
    free(boundary);
    free(x);
}

TEST(any_allocation_may_fail) {
    vec2 x[BLADES][3];
    polyflow_loop loops[BLADES + 1];
    write_pinwheel(x, loops);
    polyflow_loops *boundary = NULL;
    for (size_t failing = 1; boundary == NULL; failing++) {
        watch_allocations(failing);
        const polyflow_status status = polyflow_winding_boundary(loops, BLADES, 1, &boundary);
        assert_status(status, allocations_seen() < failing ? POLYFLOW_OK : POLYFLOW_ERROR_MEMORY);
    }
    watch_allocations(0);
    free(boundary);
}

TEST(nesting_orders_the_rings_or_changes_nothing) {
    polyflow_loop each[] = {CLOCKWISE_BOX(1, 5, 2, 6), BOX(2, 2, 3, 3), CLOCKWISE_BOX(1, 1, 4, 4),
                            BOX(0, 0, 9, 9)};
    polyflow_region *region = region_of_loops(&(polyflow_loops){.count = 4, .each = each});
    const size_t order[] = {1, 3, 0, 2};
    for (size_t k = 0; k < 4; k++) {
        assert_memory_equal(region->rings[k].curve->vertices, each[order[k]].x, 4 * sizeof(vec2));
        assert_int_equal(region->rings[k].part, k == 0 ? 0 : 1);
    }
    const polyflow_ring held = region->rings[1];
    region->rings[1] = region->rings[3];
    region->rings[3] = held;
    region->count = 3;
    assert_fails(polyflow_region_nest(region), POLYFLOW_ERROR_CROSSING, "(1, 1) lies in no part");
    assert_memory_equal(region->rings[1].curve->vertices, each[2].x, 4 * sizeof(vec2));
    region->count = 4;
    polyflow_region_destroy(region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_that_meets_nothing_comes_back_to_the_bit),
        cmocka_unit_test(the_least_winding_chooses_the_set),
        cmocka_unit_test(holes_alone_merge_in_an_unbounded_set),
        cmocka_unit_test(what_has_no_width_goes),
        cmocka_unit_test(crowded_crossings_leave_other_loops_alone),
        cmocka_unit_test(many_near_copies_become_one),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(nesting_orders_the_rings_or_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

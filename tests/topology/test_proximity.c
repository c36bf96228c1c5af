#include "geometry/proximity.h"
#include "support/allocation.h"
#include "support/shapes.h"
#include "topology/rings.h"

enum {
    BOXES = 150
};

static bool count_visit(size_t i, size_t j, void *context) {
    ((unsigned char *)context)[i * BOXES + j]++;
    return false;
}

static bool stop_at_once(size_t i, size_t j, void *context) {
    *(size_t *)context += i < j ? 1 : 0;
    return true;
}

TEST(box_pairs_are_those_that_meet) {
    uint64_t random = 1;
    box boxes[BOXES];
    for (size_t i = 0; i < BOXES; i++) {
        vec2 low = {floor(random_between(&random, 0, 20)), 0};
        low.y = floor(random_between(&random, 0, 20));
        boxes[i] = (box){low, add(low, (vec2){(double)(i % 4), (double)(i % 7)})};
    }
    for (size_t count = 0; count <= BOXES; count++) {
        unsigned char visits[BOXES * BOXES] = {0};
        assert_ok(polyflow_visit_box_pairs(boxes, count, count_visit, visits));
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < count; j++) {
                assert_int_equal(visits[i * BOXES + j], i < j && boxes_meet(boxes[i], boxes[j], 0));
            }
        }
    }
    size_t visits = 0;
    assert_ok(polyflow_visit_box_pairs(boxes, BOXES, stop_at_once, &visits));
    assert_int_equal(visits, 1);
    watch_allocations(1);
    assert_status(polyflow_visit_box_pairs(boxes, BOXES, stop_at_once, &visits),
                  POLYFLOW_ERROR_MEMORY);
}

static polyflow_tree *tree_of(polyflow_loop loop, size_t leaf) {
    polyflow_tree *tree = polyflow_tree_create(loop.n, leaf);
    assert_non_null(tree);
    polyflow_tree_build(tree, loop.x, loop.n);
    return tree;
}

/* Each diamond has its left corner at `x`, and the circle a vertex at (1, 0). */
static void expect_gap(double x, double gap) {
    vec2 vertices[1000];
    polyflow_tree *trees[] = {tree_of(write_circle((vec2){0, 0}, 1, 1, 1000, vertices), TREE_FAST),
                              NULL};
    const polyflow_loop diamond = LOOP({x, 0}, {2, -1}, {3, 0}, {2, 1});
    trees[1] = tree_of(diamond, TREE_SMALL);
    watch_allocations(0);
    for (size_t k = 0; k < 2; k++) {
        vec2 place = {NAN, NAN};
        assert_int_equal(polyflow_rings_meet(trees[k], trees[1 - k], &place), gap == 0);
        assert_true(polyflow_rings_within(trees[k], trees[1 - k], 1.01 * gap + 1e-20));
        if (gap == 0) {
            assert_near(norm(place), 1, 1e-5);
        } else {
            assert_false(polyflow_rings_within(trees[k], trees[1 - k], 0.99 * gap));
        }
    }
    assert_int_equal(allocations_seen(), 0);
    free(trees[0]);
    free(trees[1]);
}

TEST(rings_meet_exactly_and_come_near) {
    expect_gap(1.25, 0.25);
    expect_gap(1 + 0x1p-52, 0x1p-52);
    expect_gap(1, 0);
    expect_gap(0.5, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(box_pairs_are_those_that_meet),
        cmocka_unit_test(rings_meet_exactly_and_come_near),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

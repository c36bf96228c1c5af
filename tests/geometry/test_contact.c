#include "core/scalar.h"
#include "geometry/contact.h"
#include "geometry/predicates.h"
#include "support/allocation.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

static polyflow_contact contact_of(const vec2 *x, size_t n, size_t edges[2]) {
    polyflow_contact_workspace *workspace = NULL;
    assert_ok(polyflow_contact_create(n, &workspace));
    watch_allocations(0);
    const polyflow_contact contact = polyflow_contact_find(workspace, x, n, edges);
    assert_int_equal(allocations_seen(), 0);
    polyflow_contact_destroy(workspace);
    return contact;
}

/* The answer is the same from every starting vertex, in both directions. */
static void expect_contact(const vec2 *x, size_t n, polyflow_contact expected) {
    vec2 turned[32];
    size_t edges[2];
    for (size_t start = 0; start < 2 * n; start++) {
        for (size_t i = 0; i < n; i++) {
            turned[i] = x[(start < n ? start + i : start - i) % n];
        }
        assert_int_equal(contact_of(turned, n, edges), expected);
    }
}

#define EXPECT(expected, ...)                                                                      \
    expect_contact((const vec2[]){__VA_ARGS__}, COUNT_OF(((const vec2[]){__VA_ARGS__})), expected)

TEST(the_side_of_a_line_is_exact_within_a_few_roundings_of_it) {
    for (int i = 0; i < 64; i++) {
        for (int j = 0; j < 64; j++) {
            const vec2 p = {0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
            assert_int_equal(polyflow_side_of_line(p, (vec2){12, 12}, (vec2){24, 24}),
                             (j > i) - (j < i));
        }
    }
}

TEST(simple_polygons_have_no_contact) {
    EXPECT(POLYFLOW_CONTACT_NONE, {0, 0}, {1, 0}, {0, 1});
    EXPECT(POLYFLOW_CONTACT_NONE, {0, 0}, {1, 0}, {2, 0}, {3, 0}, {3, 1}, {0, 1});
    EXPECT(POLYFLOW_CONTACT_NONE, {0, 0}, {3, 3}, {0, 6}, {1, 1 + 0x1p-52}, {-3, 0});
}

TEST(spikes_pinches_and_shared_edges_touch) {
    const polyflow_contact touch = POLYFLOW_CONTACT_TOUCH;
    EXPECT(touch, {0, 0}, {2, 0}, {4, 0}, {2, 0}, {2, 2}, {0, 2});         /* spike */
    EXPECT(touch, {0, 0}, {4, 0}, {2, 0}, {2, 2}, {0, 2});                 /* uneven spike */
    EXPECT(touch, {0, 0}, {4, 0}, {4, 4}, {2, 4}, {2, 0}, {2, 4}, {0, 4}); /* slit to the wall */
    EXPECT(touch, {0, 0}, {3, 3}, {0, 6}, {1, 1}, {-3, 0});                /* vertex on an edge */
    EXPECT(touch, {0, 0}, {1, 1}, {2, 0}, {2, 2}, {1, 1}, {0, 2});         /* hourglass */
    EXPECT(touch, {0, 0}, {1, 1}, {3, 1}, {4, 0}, {4, 2}, {3, 1}, {1, 1}, {0, 2}); /* dumbbell */
    EXPECT(touch, {0, 0}, {6, 0}, {6, 6}, {0, 6}, {0, 0}, {2, 2}, {2, 4}, {4, 2},
           {2, 2}); /* hole */
}

TEST(passing_through_is_crossing_wherever_it_happens) {
    const polyflow_contact crossing = POLYFLOW_CONTACT_CROSS;
    EXPECT(crossing, {0, 0}, {2, 2}, {2, 0}, {0, 2});                 /* inside two edges */
    EXPECT(crossing, {0, 0}, {1, 1}, {2, 2}, {2, 0}, {0, 2});         /* at one vertex */
    EXPECT(crossing, {0, 0}, {1, 1}, {2, 2}, {2, 0}, {1, 1}, {0, 2}); /* at two */
    EXPECT(crossing, {0, 0}, {3, 3}, {0, 6}, {1, 1 - 0x1p-53}, {-3, 0});
    EXPECT(crossing, {0, 0}, {1, 1}, {3, 1}, {4, 2}, {4, 0}, {3, 1}, {1, 1}, {0, 2}); /* on a run */
    EXPECT(crossing, {0, 0}, {1, 0}, {0, 1}, {0, 0}, {1, 0}, {0, 1}); /* twice round */
    /* Out through a wall and back, each time along it: the curve still turns once. */
    EXPECT(crossing, {0, 0}, {9, 0}, {9, 4}, {7, 0}, {6, 0}, {5, -2}, {4, 0}, {3, 0}, {0, 4});
}

TEST(the_public_test_names_the_edges) {
    const double bow[] = {0, 0, 1, -1, 2, 0, 0, 2, 2, 2};
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_create_with(bow, 5, POLYFLOW_ALLOW_CROSSING, &curve));
    polyflow_contact contact = POLYFLOW_CONTACT_NONE;
    size_t edges[2];
    assert_ok(polyflow_curve_find_contact(curve, &contact, edges));
    assert_int_equal(contact, POLYFLOW_CONTACT_CROSS);
    assert_int_equal(edges[0], 2);
    assert_int_equal(edges[1], 4);
    assert_ok(polyflow_curve_set_vertices(curve, bow, 4));
    assert_ok(polyflow_curve_find_contact(curve, &contact, NULL));
    assert_int_equal(contact, POLYFLOW_CONTACT_NONE);
    assert_fails(polyflow_curve_find_contact(NULL, &contact, edges), POLYFLOW_ERROR_NULL, "curve");
    assert_fails(polyflow_curve_find_contact(curve, NULL, edges), POLYFLOW_ERROR_NULL, "contact");
    polyflow_curve_destroy(curve);
}

/* Plain arithmetic: exact on a small lattice, and right for points in general position. */
static polyflow_contact contact_of_pair(const vec2 *x, size_t n, size_t i, size_t j) {
    const vec2 ends[4] = {x[i], x[(i + 1) % n], x[j], x[(j + 1) % n]};
    double sides[4];
    int on_other = 0;
    for (size_t k = 0; k < 4; k++) {
        const vec2 to_start = sub(ends[k < 2 ? 2 : 0], ends[k]);
        const vec2 to_end = sub(ends[k < 2 ? 3 : 1], ends[k]);
        sides[k] = cross(to_start, to_end);
        on_other += sides[k] == 0 && dot(to_start, to_end) <= 0;
    }
    if (sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0) {
        return POLYFLOW_CONTACT_CROSS;
    }
    const int shared = j == i + 1 || j == i + n - 1 ? 2 : 0;
    return on_other > shared ? POLYFLOW_CONTACT_TOUCH : POLYFLOW_CONTACT_NONE;
}

static polyflow_contact contact_of_all_pairs(const vec2 *x, size_t n) {
    polyflow_contact worst = POLYFLOW_CONTACT_NONE;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < j; i++) {
            const polyflow_contact contact = contact_of_pair(x, n, i, j);
            worst = contact > worst ? contact : worst;
        }
    }
    return worst;
}

TEST(the_tree_finds_what_all_pairs_find) {
    size_t seen[3] = {0};
    for (uint64_t seed = 0; seed < 400; seed++) {
        uint64_t random = seed;
        const size_t n = (size_t)random_between(&random, 5, 200);
        polyflow_curve *curve = make_random_polygon(seed, n);
        double *xy = vertices_of(curve);
        xy[(size_t)random_between(&random, 0, 2 * (double)n)] += random_between(&random, -0.5, 0.5);
        const vec2 *x = (const vec2 *)xy;
        size_t edges[2];
        const polyflow_contact contact = contact_of(x, n, edges);
        assert_int_equal(contact, contact_of_all_pairs(x, n));
        assert_true(contact == POLYFLOW_CONTACT_NONE ||
                    contact_of_pair(x, n, edges[0], edges[1]) == contact);
        seen[contact]++;
        free(xy);
        polyflow_curve_destroy(curve);
    }
    assert_true(seen[POLYFLOW_CONTACT_NONE] > 50 && seen[POLYFLOW_CONTACT_CROSS] > 50);
}

static bool can_be_shaken_simple(const vec2 *x, size_t n, uint64_t *random, int attempts) {
    vec2 shaken[8];
    for (int attempt = 0; attempt < attempts; attempt++) {
        for (size_t i = 0; i < n; i++) {
            shaken[i].x = x[i].x + random_between(random, -1e-4, 1e-4);
            shaken[i].y = x[i].y + random_between(random, -1e-4, 1e-4);
        }
        if (contact_of_all_pairs(shaken, n) == POLYFLOW_CONTACT_NONE) {
            return true;
        }
    }
    return false;
}

/* Fills x from a 4 by 4 lattice. False if neighbours coincide; counts the spikes. */
static bool draw_lattice_ring(uint64_t *random, vec2 *x, size_t n, int *spikes) {
    for (size_t i = 0; i < n; i++) {
        x[i].x = floor(random_between(random, 0, 4));
        x[i].y = floor(random_between(random, 0, 4));
    }
    for (size_t i = 0; i < n; i++) {
        const vec2 in = sub(x[(i + 1) % n], x[i]);
        const vec2 out = sub(x[(i + 2) % n], x[(i + 1) % n]);
        if (norm(in) == 0) {
            return false;
        }
        *spikes += cross(in, out) == 0 && dot(in, out) < 0;
    }
    return true;
}

/* By definition a curve only touches itself if an arbitrarily small shake can make it simple. */
TEST(touching_means_that_a_shake_can_make_the_curve_simple) {
    uint64_t random = 1;
    size_t seen[3] = {0};
    for (size_t trial = 0; trial < 40000; trial++) {
        vec2 x[8];
        const size_t n = 4 + trial % 5;
        int spikes = 0;
        if (!draw_lattice_ring(&random, x, n, &spikes)) {
            continue;
        }
        size_t edges[2];
        const polyflow_contact contact = contact_of(x, n, edges);
        const polyflow_contact pairs = contact_of_all_pairs(x, n);
        if (pairs != POLYFLOW_CONTACT_TOUCH) {
            assert_int_equal(contact, pairs);
        } else if (contact == POLYFLOW_CONTACT_CROSS) {
            assert_false(can_be_shaken_simple(x, n, &random, 200));
        } else {
            assert_int_equal(contact, POLYFLOW_CONTACT_TOUCH);
            assert_true(spikes > 0 || can_be_shaken_simple(x, n, &random, 100000));
        }
        seen[contact] += pairs == POLYFLOW_CONTACT_TOUCH;
    }
    assert_true(seen[POLYFLOW_CONTACT_TOUCH] > 500 && seen[POLYFLOW_CONTACT_CROSS] > 500);
}

TEST(one_swap_is_found_among_a_million_vertices) {
    const size_t n = 1000000;
    polyflow_curve *circle = make_circle(1, n);
    vec2 *x = (vec2 *)vertices_of(circle);
    size_t edges[2];
    assert_int_equal(contact_of(x, n, edges), POLYFLOW_CONTACT_NONE);
    const vec2 swapped = x[654321];
    x[654321] = x[654322];
    x[654322] = swapped;
    assert_int_equal(contact_of(x, n, edges), POLYFLOW_CONTACT_CROSS);
    assert_int_equal(edges[0], 654320);
    assert_int_equal(edges[1], 654322);
    free(x);
    polyflow_curve_destroy(circle);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_side_of_a_line_is_exact_within_a_few_roundings_of_it),
        cmocka_unit_test(simple_polygons_have_no_contact),
        cmocka_unit_test(spikes_pinches_and_shared_edges_touch),
        cmocka_unit_test(passing_through_is_crossing_wherever_it_happens),
        cmocka_unit_test(the_public_test_names_the_edges),
        cmocka_unit_test(the_tree_finds_what_all_pairs_find),
        cmocka_unit_test(touching_means_that_a_shake_can_make_the_curve_simple),
        cmocka_unit_test(one_swap_is_found_among_a_million_vertices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

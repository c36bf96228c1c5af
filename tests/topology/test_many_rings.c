/* Sizes at which work of order n^2 would not finish, on the stack of a small thread. */
#include "topology/rings.h"

#include <pthread.h>

enum {
    MANY = 100000,
    STACK_BYTES = 256 * 1024
};

typedef struct {
    vec2 *x;
    size_t used;
    polyflow_raw_ring *rings;
    size_t count;
    unsigned flags;
    polyflow_status status;
    polyflow_region *region;
} job;

static job start_job(unsigned flags) {
    job j = {.x = malloc(5 * MANY * sizeof(vec2)),
             .rings = malloc((MANY + 2) * sizeof(polyflow_raw_ring)),
             .flags = flags};
    assert_true(j.x != NULL && j.rings != NULL);
    return j;
}

static void add_ring(job *j, polyflow_loop loop, size_t feature) {
    memmove(j->x + j->used, loop.x, loop.n * sizeof(vec2));
    j->rings[j->count++] = (polyflow_raw_ring){{j->x + j->used, loop.n}, RING_UNKNOWN, feature};
    j->used += loop.n;
}

static void *assemble(void *context) {
    job *j = context;
    j->status = polyflow_region_assemble(j->rings, j->count, j->flags, &j->region);
    return NULL;
}

static void expect(job *j, size_t parts, size_t holes, double area) {
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, STACK_BYTES), 0);
    assert_int_equal(pthread_create(&thread, &attributes, assemble, j), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);
    assert_ok(j->status);
    assert_int_equal(count_holes(j->region), holes);
    assert_int_equal(j->region->count, parts + holes);
    assert_near(polyflow_region_area(j->region), area, 1e-12 * area);
    polyflow_region_destroy(j->region);
    free(j->x);
    free(j->rings);
}

/* The boxes of all their edges overlap. The areas 2 r^2 alternate to n (n + 1). */
TEST(diamonds_nest_to_any_depth) {
    job j = start_job(0);
    for (size_t k = 0; k < MANY; k++) {
        const double r = (double)(k * 7919 % MANY + 1);
        add_ring(&j, (polyflow_loop)LOOP({r, 0}, {0, r}, {-r, 0}, {0, -r}), 0);
    }
    expect(&j, MANY / 2, MANY / 2, MANY * (MANY + 1.0));
}

TEST(one_overlap_is_repaired_among_many_holes) {
    job j = start_job(POLYFLOW_REPAIR);
    for (size_t k = 0; k < MANY; k++) {
        const double x = 2 * floor((double)k / 400);
        const double y = 2 * (double)(k % 400);
        add_ring(&j, (polyflow_loop)BOX(x, y, x + 1, y + 1), 0);
    }
    add_ring(&j, (polyflow_loop)BOX(-1, -1, 999, 999), 0);
    add_ring(&j, (polyflow_loop)BOX(998, 0, 1000, 1), 0);
    expect(&j, 1, MANY, 1e6 - MANY + 1);
}

TEST(a_wall_of_bricks_unites) {
    job j = start_job(0);
    for (size_t k = 0; k < MANY; k++) {
        const double y = floor((double)k / 400);
        const double x = 2 * (double)(k % 400) + fmod(y, 2);
        add_ring(&j, (polyflow_loop)BOX(x, y, x + 2, y + 1), k);
    }
    expect(&j, 1, 0, 2 * MANY);
}

TEST(many_parts_meet_at_one_point) {
    job j = start_job(0);
    for (size_t k = 0; k < MANY; k++) {
        const double y = 2 * (double)k;
        add_ring(&j, (polyflow_loop)LOOP({0, 0}, {MANY, y}, {MANY, y + 1}), 0);
    }
    expect(&j, MANY, 0, 0.5 * MANY * MANY);
}

/* They overlap by 1e-8, in a lens of area 1.3e-12, which is below the tolerance. */
TEST(fine_circles_merge_at_a_graze) {
    job j = start_job(POLYFLOW_REPAIR);
    add_ring(&j, write_circle((vec2){0, 0}, 1, 1, MANY, j.x), 0);
    add_ring(&j, write_circle(scale(2 - 1e-8, (vec2){0.6, 0.8}), 1, -1, MANY, j.x + MANY), 0);
    expect(&j, 1, 0, MANY * sin(2 * PI / MANY));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(diamonds_nest_to_any_depth),
        cmocka_unit_test(one_overlap_is_repaired_among_many_holes),
        cmocka_unit_test(a_wall_of_bricks_unites),
        cmocka_unit_test(many_parts_meet_at_one_point),
        cmocka_unit_test(fine_circles_merge_at_a_graze),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

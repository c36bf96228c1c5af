#include "support/check.h"
#include "support/endings.h"
#include "support/outlines.h"

/* 0 leaves them as they come. */
static void run_all(size_t n) {
    for (size_t k = 0; k < OUTLINE_COUNT; k++) {
        polyflow_curve *curve = load_outline(outlines[k].name);
        print_message("%s\n", outlines[k].name);
        if (n > 0) {
            assert_ok(polyflow_curve_resample(curve, n));
        }
        assert_reaches_limits(curve);
        polyflow_curve_destroy(curve);
    }
}

TEST(as_they_come) {
    run_all(0);
}

TEST(at_64_vertices) {
    run_all(64);
}

TEST(at_512_vertices) {
    run_all(512);
}

TEST(at_4096_vertices) {
    run_all(4096);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(as_they_come),
        cmocka_unit_test(at_64_vertices),
        cmocka_unit_test(at_512_vertices),
        cmocka_unit_test(at_4096_vertices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

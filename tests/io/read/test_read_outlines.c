#include "support/check.h"
#include "support/outlines.h"

static void assert_is_outline(polyflow_curve *curve, const outline *expected) {
    assert_int_equal(polyflow_curve_size(curve), expected->vertices);
    assert_near(polyflow_curve_area(curve) / expected->area, 1, 1e-7);
    assert_near(polyflow_curve_length(curve) / expected->length, 1, 1e-9);
    polyflow_curve_destroy(curve);
}

TEST(iceland_is_read_as_it_comes) {
    polyflow_curve *curve = NULL;
    assert_ok(polyflow_curve_read(SOURCE_DIR "/examples/data/iceland_50m.txt", &curve));
    assert_is_outline(curve, &outlines[0]);
}

TEST(every_real_outline_is_read_as_it_comes) {
    for (size_t i = 0; i < OUTLINE_COUNT; i++) {
        assert_is_outline(load_outline(outlines[i].name), &outlines[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(iceland_is_read_as_it_comes),
        cmocka_unit_test(every_real_outline_is_read_as_it_comes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

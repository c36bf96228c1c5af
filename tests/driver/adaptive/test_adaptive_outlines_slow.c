/* Real outlines, raw, on the adaptive mesh. */
#include "support/adaptive.h"
#include "support/check.h"
#include "support/outlines.h"
#include "support/shapes.h"

#include <stdlib.h>

/* The even mesh must be far more accurate than the bound. For the longest outlines at the finest
 * tolerance that takes minutes, so it is done only if POLYFLOW_THOROUGH is set. */
TEST(each_meets_the_tolerance) {
    const bool thorough = getenv("POLYFLOW_THOROUGH") != NULL;
    for (size_t k = 0; k < OUTLINE_COUNT; k++) {
        polyflow_curve *raw = load_outline(outlines[k].name);
        const bool is_long = outlines[k].vertices > 400;
        print_message("%s\n", outlines[k].name);
        assert_tolerance_is_met(raw, is_long ? 30000 * (thorough ? 3 : 1) : 12000,
                                thorough || !is_long ? 1e-5 : 1e-4);
        polyflow_curve_destroy(raw);
    }
}

TEST(each_vanishes_on_time) {
    for (size_t k = 0; k < OUTLINE_COUNT; k++) {
        polyflow_curve *raw = load_outline(outlines[k].name);
        assert_vanishes_on_time(raw, 1e-5);
        polyflow_curve_destroy(raw);
    }
}

/* Willmore flow reaches about t^(1/4), which is 3 here. An unresolved tip would shoot out far
 * beyond that as a needle. */
TEST(willmore_flow_stays_near_a_ragged_coast) {
    for (int digits = 2; digits <= 4; digits++) {
        polyflow_curve *coast = load_outline("great_britain");
        test_run *run = start_adaptive(make_flow(polyflow_flow_create_willmore), copy_of(coast),
                                       pow(10, -digits));
        advance_to(run, 81);
        assert_at_most(distance_between(run->curve, coast), 5 * 3);
        polyflow_curve_destroy(coast);
        end_run(run);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_meets_the_tolerance),
        cmocka_unit_test(each_vanishes_on_time),
        cmocka_unit_test(willmore_flow_stays_near_a_ragged_coast),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

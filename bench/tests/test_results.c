/* What the tables make of the measured runs. */
#include "accuracy/results.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

TEST(each_method_is_tabled_at_its_faster_spacing) {
    results *all = calloc(1, sizeof *all);
    for (size_t m = 0; m < METHOD_COUNT; m++) {
        for (size_t faster = 0; faster < SPACING_COUNT; faster++) {
            for (size_t s = 0; s < SPACING_COUNT; s++) {
                record *entry = &all->of[s][OVAL_MCF][m];
                *entry = (record){.at[MAIN_LEVEL] = MEASURED};
                entry->best[MAIN_LEVEL].seconds = s == faster ? 1 : 2;
            }
            assert_int_equal(standing_of(all, OVAL_MCF, m, MAIN_LEVEL).spacing, faster);
        }
    }
    free(all);
}

TEST(extrapolation_extends_a_power_law) {
    record entry = {.at = {MEASURED, MEASURED, MISSED, MISSED}};
    for (size_t k = 0; k < 2; k++) {
        entry.best[k] = (trial){
            .n = 1 / sqrt(LEVELS[k]), .error = LEVELS[k], .steps = 1, .seconds = 1 / LEVELS[k]};
    }
    assert_near(run_at(&entry, &METHODS[BGN1], MAIN_LEVEL).seconds, 1e5, 1e-6);
    assert_near(run_at(&entry, &METHODS[BGN1], MAIN_LEVEL).n, sqrt(1e5), 1e-9);
    assert_true(isnan(run_at(&entry, &METHODS[BGN1], FINE_LEVEL).seconds));
    assert_true(isnan(run_at(&entry, &METHODS[AUTO], MAIN_LEVEL).seconds));
    entry.best[1].seconds *= 1000; /* now steeper than the power 1.5 of a first-order method */
    assert_near(run_at(&entry, &METHODS[BGN1], MAIN_LEVEL).seconds / entry.best[1].seconds,
                pow(100, 1.5), 1e-9);
}

TEST(results_read_back) {
    char folder[] = "results-XXXXXX";
    assert_non_null(mkdtemp(folder));
    results *all = calloc(2, sizeof *all);
    assert_false(read_accuracy_csv(all, folder));
    all->of[1][PAPER_MCF][BGN2_INLINE] =
        (record){.at = {[MAIN_LEVEL] = MEASURED, [FINE_LEVEL] = MISSED},
                 .best[MAIN_LEVEL] = {800, 48, 20, 9.5e-6, 0.0125, 21, 30}};
    write_accuracy_csv(all, folder);
    assert_true(read_accuracy_csv(all + 1, folder));
    assert_memory_equal(all, all + 1, sizeof *all);
    free(all);
    char path[64];
    snprintf(path, sizeof path, "%s/accuracy.csv", folder);
    assert_int_equal(remove(path), 0);
    assert_int_equal(rmdir(folder), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_is_tabled_at_its_faster_spacing),
        cmocka_unit_test(extrapolation_extends_a_power_law),
        cmocka_unit_test(results_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

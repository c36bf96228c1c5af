/* Files in released/ are as that release wrote them. They are never to be written anew. */
#include "support/check.h"
#include "support/files.h"

TEST(files_of_release_1_0_read_to_the_bit) {
    const double xy[] = {0.1, -0.0, 1e-300, 2.0 / 3, 491160.25, 5551830.125, 1e9 / 7, -3};
    assert_reads_as(SOURCE_DIR "/tests/io/released/1.0.txt", xy, 4);
    assert_reads_as(SOURCE_DIR "/tests/io/released/1.0.csv", xy, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_of_release_1_0_read_to_the_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

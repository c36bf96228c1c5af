#include "solve/cyclic_band.h"
#include "support/check.h"
#include "support/shapes.h"

enum {
    MOST = 40,
    WIDEST = 4
};

TEST(the_solution_satisfies_the_equations_at_every_order_and_reach) {
    static double entries[4][MOST * (2 * WIDEST + 1)];
    uint64_t seed = 1;
    for (size_t reach = 1; reach <= WIDEST; reach++) {
        for (size_t n = 2 * reach + 1; n <= MOST; n++) {
            const polyflow_cyclic_band band = {n, reach, entries[0]};
            polyflow_cyclic_factors factors = {
                .lu.entries = entries[1], .right = entries[2], .bottom = entries[3]};
            double x[MOST];
            double rhs[MOST];
            for (size_t i = 0; i < n; i++) {
                x[i] = random_between(&seed, -1, 1);
            }
            for (size_t i = 0; i < n; i++) {
                rhs[i] = x[i];
                for (size_t k = 0; k <= 2 * reach; k++) {
                    const double entry = random_between(&seed, -1, 1) - (k == reach ? 10 : 0);
                    entries[0][i * (2 * reach + 1) + k] = entry;
                    rhs[i] -= 0.5 * entry * x[(i + n + k - reach) % n];
                }
            }
            polyflow_cyclic_factor(&factors, &band, NULL, 0.5);
            polyflow_cyclic_solve(&factors, rhs);
            for (size_t i = 0; i < n; i++) {
                assert_near(rhs[i], x[i], 1e-14);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_solution_satisfies_the_equations_at_every_order_and_reach),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

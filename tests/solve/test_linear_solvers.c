/* Both linear solvers on random cyclic systems whose solution is known. */
#include "solve/linear.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

typedef struct {
    polyflow_pattern pattern;
    uint64_t seed;
} random_system;

static double random_row(const random_system *system, uint64_t *random, size_t node,
                         const double *dz) {
    const polyflow_pattern pattern = system->pattern;
    double sum = 0;
    for (size_t offset = 0; offset <= 2 * pattern.reach; offset++) {
        const size_t source = (node + pattern.nodes + offset - pattern.reach) % pattern.nodes;
        for (size_t k = 0; k < pattern.block; k++) {
            sum += random_between(random, -1, 1) * dz[source * pattern.block + k];
        }
    }
    for (size_t k = 0; k < pattern.border; k++) {
        sum += random_between(random, -1, 1) * dz[pattern.nodes * pattern.block + k];
    }
    return sum;
}

/* The strong entries are off the diagonal, so the solver has to pivot. */
static polyflow_status tangent(void *context, const double *dz, double *df, double *terms) {
    const random_system *system = context;
    const polyflow_pattern pattern = system->pattern;
    uint64_t random = system->seed;
    for (size_t node = 0; node < pattern.nodes; node++) {
        for (size_t k = 0; k < pattern.block; k++) {
            df[node * pattern.block + k] = random_row(system, &random, node, dz) +
                                           8 * dz[node * pattern.block + (k + 1) % pattern.block];
        }
        for (size_t k = 0; k < pattern.border; k++) {
            terms[node * pattern.border + k] = random_row(system, &random, node, dz);
        }
    }
    return POLYFLOW_OK;
}

static void assert_solves(polyflow_status (*create)(polyflow_pattern, polyflow_linear **),
                          polyflow_pattern pattern) {
    const double unit[] = {1, 2, 0.5, 1, 3, 1, 0.25};
    random_system context = {pattern, pattern.nodes};
    const polyflow_system system = {.context = &context, .tangent = tangent, .unit = unit};
    const size_t order = order_of(pattern);
    double *wanted = calloc(2 * order + pattern.nodes * pattern.border, sizeof *wanted);
    double *found = wanted + order;
    for (size_t j = 0; j < order; j++) {
        wanted[j] = sin((double)j + 1);
    }
    assert_ok(polyflow_apply_jacobian(&system, pattern, wanted, found, found + order));
    polyflow_linear *solver = NULL;
    assert_ok(create(pattern, &solver));
    assert_ok(solver->factor(solver, &system));
    assert_ok(solver->solve(solver, &system, found));
    for (size_t j = 0; j < order; j++) {
        assert_near(found[j], wanted[j], 1e-10);
    }
    solver->destroy(solver);
    free(wanted);
}

TEST(both_recover_the_solution_for_every_shape) {
    for (size_t reach = 1; reach <= 3; reach++) {
        for (size_t nodes = 2 * reach + 1; nodes < 24; nodes++) {
            const polyflow_pattern pattern = {nodes, 1 + nodes % 4, nodes / 2 % 4, reach};
            assert_solves(polyflow_dense_create, pattern);
            assert_solves(polyflow_cyclic_create, pattern);
        }
    }
}

TEST(the_cyclic_solver_is_stable_on_a_long_ring) {
    assert_solves(polyflow_cyclic_create, (polyflow_pattern){20011, 4, 3, 1});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_recover_the_solution_for_every_shape),
        cmocka_unit_test(the_cyclic_solver_is_stable_on_a_long_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

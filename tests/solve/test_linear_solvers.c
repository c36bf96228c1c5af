/* Both linear solvers on random cyclic systems whose solution is known. */
#include "solve/linear.h"
#include "support/check.h"
#include "support/shapes.h"

#include <stdlib.h>

typedef struct {
    polyflow_shape shape;
    uint64_t seed;
} random_system;

static double random_row(const random_system *system, uint64_t *random, size_t node,
                         const double *dz) {
    const polyflow_shape shape = system->shape;
    double sum = 0;
    for (size_t offset = 0; offset <= 2 * shape.reach; offset++) {
        const size_t source = (node + shape.nodes + offset - shape.reach) % shape.nodes;
        for (size_t k = 0; k < shape.block; k++) {
            sum += random_between(random, -1, 1) * dz[source * shape.block + k];
        }
    }
    for (size_t k = 0; k < shape.border; k++) {
        sum += random_between(random, -1, 1) * dz[shape.nodes * shape.block + k];
    }
    return sum;
}

/* The strong entries are off the diagonal, so the solver has to pivot. */
static polyflow_status tangent(void *context, const double *dz, double *df, double *terms) {
    const random_system *system = context;
    const polyflow_shape shape = system->shape;
    uint64_t random = system->seed;
    for (size_t node = 0; node < shape.nodes; node++) {
        for (size_t k = 0; k < shape.block; k++) {
            df[node * shape.block + k] = random_row(system, &random, node, dz) +
                                         8 * dz[node * shape.block + (k + 1) % shape.block];
        }
        for (size_t k = 0; k < shape.border; k++) {
            terms[node * shape.border + k] = random_row(system, &random, node, dz);
        }
    }
    return POLYFLOW_OK;
}

static void assert_solves(polyflow_status (*create)(polyflow_shape, polyflow_linear **),
                          polyflow_shape shape) {
    const double unit[] = {1, 2, 0.5, 1, 3, 1, 0.25};
    random_system context = {shape, shape.nodes};
    const polyflow_system system = {.context = &context, .tangent = tangent, .unit = unit};
    const size_t order = order_of(shape);
    double *wanted = calloc(2 * order + shape.nodes * shape.border, sizeof *wanted);
    double *found = wanted + order;
    for (size_t j = 0; j < order; j++) {
        wanted[j] = sin((double)j + 1);
    }
    assert_ok(polyflow_apply_jacobian(&system, shape, wanted, found, found + order));
    polyflow_linear *solver = NULL;
    assert_ok(create(shape, &solver));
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
            const polyflow_shape shape = {nodes, 1 + nodes % 4, nodes / 2 % 4, reach};
            assert_solves(polyflow_dense_create, shape);
            assert_solves(polyflow_cyclic_create, shape);
        }
    }
}

TEST(the_cyclic_solver_is_stable_on_a_long_ring) {
    assert_solves(polyflow_cyclic_create, (polyflow_shape){20011, 4, 3, 1});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_recover_the_solution_for_every_shape),
        cmocka_unit_test(the_cyclic_solver_is_stable_on_a_long_ring),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

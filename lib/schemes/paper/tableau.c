#include "schemes/paper/tableau.h"

#include "core/error.h"
#include "core/scalar.h"
#include "solve/vector.h"

#define GAUSS_OFFSET 0.28867513459481288225 /* sqrt(3) / 6 */

const polyflow_tableau polyflow_midpoint_tableau = {1, 2, {{0.5}}, {1}, {0.5}};

const polyflow_tableau polyflow_gauss_tableau = {
    .stages = 2,
    .order = 4,
    .a = {{0.25, 0.25 - GAUSS_OFFSET}, {0.25 + GAUSS_OFFSET, 0.25}},
    .b = {0.5, 0.5},
    .c = {0.5 - GAUSS_OFFSET, 0.5 + GAUSS_OFFSET},
};

const polyflow_tableau polyflow_rk4_tableau = {
    .stages = 4,
    .order = 4,
    .a = {{0}, {0.5}, {0, 0.5}, {0, 0, 1}},
    .b = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6},
    .c = {0, 0.5, 0.5, 1},
};

enum {
    MAX_ORDER = 8,
    TREES = 200 /* rooted trees of up to MAX_ORDER nodes */
};

/* Loose enough for coefficients that were copied to eight digits. */
static const double CONDITION_TOLERANCE = 1e-6;

/* A rooted tree stands for the order condition b . weight = 1 / density. */
typedef struct {
    int nodes;
    size_t last_branch; /* branches are grafted in order, so that each tree is made once */
    double density;
    double weight[MAX_STAGES];
} tree;

static tree graft(const polyflow_tableau *tableau, const tree *trees, size_t stock, size_t branch) {
    tree grown = trees[stock];
    grown.nodes += trees[branch].nodes;
    grown.last_branch = branch;
    grown.density *= trees[branch].density * grown.nodes / trees[stock].nodes;
    for (size_t j = 0; j < tableau->stages; j++) {
        grown.weight[j] *= inner_product(tableau->a[j], trees[branch].weight, tableau->stages);
    }
    return grown;
}

static bool condition_holds(const polyflow_tableau *tableau, const tree *condition) {
    const double sum = inner_product(tableau->b, condition->weight, tableau->stages);
    return fabs(condition->density * sum - 1) <= CONDITION_TOLERANCE;
}

static int find_order(const polyflow_tableau *tableau) {
    tree trees[TREES] = {{.nodes = 1, .density = 1}};
    for (size_t j = 0; j < tableau->stages; j++) {
        trees[0].weight[j] = 1;
    }
    if (!condition_holds(tableau, &trees[0])) {
        return 0;
    }
    size_t count = 1;
    for (int order = 2; order <= MAX_ORDER; order++) {
        const size_t known = count;
        for (size_t stock = 0; stock < known; stock++) {
            for (size_t branch = trees[stock].last_branch; branch < known; branch++) {
                if (trees[stock].nodes + trees[branch].nodes != order) {
                    continue;
                }
                trees[count] = graft(tableau, trees, stock, branch);
                if (!condition_holds(tableau, &trees[count++])) {
                    return order - 1;
                }
            }
        }
    }
    return MAX_ORDER;
}

polyflow_status polyflow_tableau_make(size_t stages, const double *a, const double *b,
                                      polyflow_tableau *out) {
    REQUIRE(stages >= 1 && stages <= MAX_STAGES, POLYFLOW_ERROR_RANGE,
            "a tableau has 1 to %d stages, not %zu", MAX_STAGES, stages);
    REQUIRE(first_not_finite(a, stages * stages) == stages * stages &&
                first_not_finite(b, stages) == stages,
            POLYFLOW_ERROR_NOT_FINITE, "the tableau holds a NaN or an infinity");
    polyflow_tableau tableau = {.stages = stages};
    double total = 0;
    for (size_t j = 0; j < stages; j++) {
        for (size_t k = 0; k < stages; k++) {
            tableau.a[j][k] = a[j * stages + k];
            tableau.c[j] += tableau.a[j][k];
        }
        tableau.b[j] = b[j];
        total += b[j];
    }
    tableau.order = find_order(&tableau);
    REQUIRE(tableau.order > 0, POLYFLOW_ERROR_RANGE,
            "the tableau's weights sum to %.10g; they must sum to 1", total);
    *out = tableau;
    return POLYFLOW_OK;
}

bool polyflow_tableau_is_explicit(const polyflow_tableau *tableau) {
    for (size_t j = 0; j < tableau->stages; j++) {
        for (size_t k = j; k < tableau->stages; k++) {
            if (tableau->a[j][k] != 0) {
                return false;
            }
        }
    }
    return true;
}

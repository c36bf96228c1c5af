/* Forced flow, v = -a kappa + f(x, n, t). Only the user knows f, so its derivative is left to
 * finite differences. */
#include "core/error.h"
#include "core/memory.h"
#include "flows/common/builtin.h"

typedef struct {
    double a;
    polyflow_velocity_fn force;
    void *user;
} forcing;

static int velocity(const polyflow_sites *sites, double *v, void *user) {
    const forcing *law = user;
    const int outcome = law->force(sites, v, law->user);
    for (size_t i = 0; outcome == 0 && i < sites->count; i++) {
        v[i] -= law->a * sites->potential[i];
    }
    return outcome;
}

static polyflow_status copy_forcing(const void *user, void **out) {
    forcing *copy = polyflow_allocate(1, sizeof *copy);
    if (copy == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    *copy = *(const forcing *)user;
    *out = copy;
    return POLYFLOW_OK;
}

polyflow_status polyflow_flow_create_forced(double a, polyflow_velocity_fn force, void *user,
                                            polyflow_flow **out) {
    REQUIRE_POINTER(force);
    REQUIRE_FINITE(a);
    REQUIRE(a >= 0, POLYFLOW_ERROR_ILL_POSED,
            "a is %g, so the flow would diffuse backwards; a must not be negative", a);
    polyflow_recipe recipe = {.velocity = velocity,
                              .inputs = POLYFLOW_READS_POTENTIAL | POLYFLOW_READS_POSITION |
                                        POLYFLOW_READS_NORMAL | POLYFLOW_READS_TIME,
                              .ignores_indices = true,
                              .copy = copy_forcing};
    TRY(copy_forcing(&(forcing){a, force, user}, &recipe.user));
    const polyflow_status status = polyflow_flow_from_recipe(&recipe, out);
    if (status != POLYFLOW_OK) {
        free(recipe.user);
    }
    return status;
}

#include "schemes/rays/cash_karp.h"

#include "core/error.h"
#include "core/scalar.h"
#include "solve/vector.h"

enum {
    STAGES = 6
};

static const double C[STAGES] = {0, 1.0 / 5, 3.0 / 10, 3.0 / 5, 1, 7.0 / 8};
static const double A[STAGES][STAGES] = {
    {0},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {3.0 / 10, -9.0 / 10, 6.0 / 5},
    {-11.0 / 54, 5.0 / 2, -70.0 / 27, 35.0 / 27},
    {1631.0 / 55296, 175.0 / 512, 575.0 / 13824, 44275.0 / 110592, 253.0 / 4096}};
static const double FIFTH[STAGES] = {37.0 / 378, 0, 250.0 / 621, 125.0 / 594, 0, 512.0 / 1771};
static const double FOURTH[STAGES] = {2825.0 / 27648, 0,      18575.0 / 48384, 13525.0 / 55296,
                                      277.0 / 14336,  1.0 / 4};

double polyflow_time_within(double time, double dt, double share) {
    return clamp(time + share * dt, nextafter(time, INFINITY), nextafter(time + dt, -INFINITY));
}

/* y += dt times the weighted rates, over `count` vectors. */
static void add_stages(vec2 *y, double dt, const double *weights, vec2 *const *rates,
                       size_t count) {
    for (size_t k = 0; k < STAGES; k++) {
        if (weights[k] != 0) {
            add_multiple(&y->x, dt * weights[k], &rates[k]->x, 2 * count);
        }
    }
}

polyflow_status polyflow_follow_rays(const polyflow_ray_law *law, polyflow_rays rays, double time,
                                     double dt, vec2 *state, vec2 *error) {
    const size_t size = state_size(law, rays.count);
    vec2 *rates[STAGES] = {polyflow_pool_take(law->pool, STAGES * size, sizeof(vec2))};
    TRY_MEMORY(rates[0] != NULL);
    double gap[STAGES];
    for (size_t k = 0; k < STAGES; k++) {
        rates[k] = rates[0] + k * size;
        gap[k] = FIFTH[k] - FOURTH[k];
    }
    for (size_t k = 0; k < STAGES; k++) {
        add_stages(memcpy(state, rays.state, size * sizeof *state), dt, A[k], rates, size);
        TRY(polyflow_ray_rates(law, rays, polyflow_time_within(time, dt, C[k]), state, rates[k]));
    }
    add_stages(memcpy(state, rays.state, size * sizeof *state), dt, FIFTH, rates, size);
    add_stages(memset(error, 0, rays.count * sizeof *error), dt, gap, rates, rays.count);
    return POLYFLOW_OK;
}

#include "flows/harmonic/law.h"

#include "core/error.h"

/* Newton's method wants the velocity to rounding, and is only steered by the derivative. */
static const double VELOCITY_ACCURACY = 1e-12;
static const double DERIVATIVE_ACCURACY = 1e-5;

typedef struct {
    polyflow_harmonic harmonic;
    double rate;
    polyflow_gain_fn fix_gains;
} law;

static polyflow_status solve(const polyflow_sites *sites, const polyflow_implicit_problem *problem,
                             double *flux, void *user) {
    law *own = user;
    if (own->fix_gains != NULL) {
        own->fix_gains(sites, own->rate, problem->gain);
    }
    TRY(polyflow_harmonic_pose(&own->harmonic, sites, problem));
    return polyflow_harmonic_solve(&own->harmonic, problem, flux);
}

static const polyflow_implicit_law FIXING = {.solve = solve};
static const polyflow_implicit_law TRADING = {.solve = solve, .trades_area = true};

/* For one ring, whose fluxes then sum to `gain` to rounding. Returns as a velocity law does. */
static int find_flux(law *own, const polyflow_sites *sites, polyflow_implicit_problem problem,
                     double gain, double *flux) {
    double fixed = own->fix_gains != NULL ? gain : NAN;
    problem.gain = &fixed;
    polyflow_status status = polyflow_harmonic_pose(&own->harmonic, sites, &problem);
    if (status == POLYFLOW_OK) {
        status = polyflow_harmonic_solve(&own->harmonic, &problem, flux);
    }
    if (status != POLYFLOW_OK) {
        return status == POLYFLOW_ERROR_CONVERGENCE ? 1 : status;
    }
    double length = 0;
    for (size_t i = 0; i < sites->count; i++) {
        gain -= flux[i];
        length += sites->weight[i];
    }
    for (size_t i = 0; i < sites->count; i++) {
        flux[i] += gain * sites->weight[i] / length;
    }
    return 0;
}

static int velocity(const polyflow_sites *sites, double *v, void *user) {
    law *own = user;
    const polyflow_implicit_problem problem = {.accuracy = VELOCITY_ACCURACY};
    const int outcome = find_flux(own, sites, problem, own->rate, v);
    for (size_t i = 0; outcome == 0 && i < sites->count; i++) {
        v[i] /= sites->weight[i];
    }
    return outcome;
}

/* The stiff part: that by the potential, on the curve as it stands. */
static int derivative(const polyflow_sites *sites, const double *v, const polyflow_sites *change,
                      double *dv, void *user) {
    polyflow_sites changed = *sites;
    changed.potential = change->potential;
    const polyflow_implicit_problem problem = {.accuracy = DERIVATIVE_ACCURACY, .same_sites = true};
    const int outcome = find_flux(user, &changed, problem, 0, dv);
    for (size_t i = 0; outcome == 0 && i < sites->count; i++) {
        dv[i] = (dv[i] - v[i] * change->weight[i]) / sites->weight[i];
    }
    return outcome;
}

static polyflow_status copy(const void *user, void **out) {
    const law *original = user;
    law *own = polyflow_allocate(1, sizeof *own);
    TRY_MEMORY(own != NULL);
    *own = *original;
    own->harmonic =
        (polyflow_harmonic){.side = original->harmonic.side, .sigma = original->harmonic.sigma};
    *out = own;
    return POLYFLOW_OK;
}

static void release(void *user) {
    polyflow_harmonic_release(&((law *)user)->harmonic);
    free(user);
}

static polyflow_status declare(polyflow_flow *flow, const law *own) {
    const polyflow_harmonic *harmonic = &own->harmonic;
    flow->derivative = derivative;
    flow->implicit = own->fix_gains != NULL ? &FIXING : &TRADING;
    TRY(copy(own, &flow->user));
    TRY(polyflow_flow_adopt_user(flow, copy, release, NULL));
    TRY(polyflow_flow_set_inputs(flow, POLYFLOW_READS_POSITION | POLYFLOW_READS_WEIGHT |
                                           POLYFLOW_READS_POTENTIAL));
    TRY(polyflow_flow_set_stiffness(flow, 3,
                                    (harmonic->side == SIDE_BOTH ? 2 : 1) * harmonic->sigma));
    return polyflow_flow_set_properties(
        flow, POLYFLOW_NEEDS_SIMPLE_CURVE |
                  (own->rate == 0 ? POLYFLOW_KEEPS_AREA | POLYFLOW_SHORTENS : 0U));
}

polyflow_status polyflow_flow_from_harmonic(polyflow_side side, double sigma, double rate,
                                            polyflow_gain_fn fix_gains, polyflow_flow **out) {
    TRY(polyflow_require_tension(sigma));
    const law own = {{.side = side, .sigma = sigma}, rate, fix_gains};
    polyflow_flow *flow = NULL;
    TRY(polyflow_flow_create(velocity, NULL, &flow));
    const polyflow_status status = declare(flow, &own);
    if (status != POLYFLOW_OK) {
        polyflow_flow_destroy(flow);
        return status;
    }
    *out = flow;
    return POLYFLOW_OK;
}

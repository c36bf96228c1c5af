#include "flows/harmonic/law.h"

#include "core/error.h"

/* Newton's method wants the velocity to rounding, and is only steered by the derivative. */
static const double VELOCITY_ACCURACY = 1e-12;
static const double DERIVATIVE_ACCURACY = 1e-4;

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

/* For one ring that is posed, whose fluxes then sum to `gain` to rounding. */
static polyflow_status find_flux(const law *own, const polyflow_sites *sites, double accuracy,
                                 double gain, double *flux) {
    double fixed = own->fix_gains != NULL ? gain : NAN;
    const polyflow_implicit_problem problem = {.gain = &fixed, .accuracy = accuracy};
    TRY(polyflow_harmonic_solve(&own->harmonic, &problem, flux));
    double length = 0;
    for (size_t i = 0; i < sites->count; i++) {
        gain -= flux[i];
        length += sites->weight[i];
    }
    for (size_t i = 0; i < sites->count; i++) {
        flux[i] += gain * sites->weight[i] / length;
    }
    return POLYFLOW_OK;
}

static int outcome_of(polyflow_status status) {
    return status == POLYFLOW_ERROR_CONVERGENCE ? 1 : status;
}

static int velocity(const polyflow_sites *sites, double *v, void *user) {
    law *own = user;
    const polyflow_implicit_problem problem = {.accuracy = VELOCITY_ACCURACY};
    polyflow_status status = polyflow_harmonic_pose(&own->harmonic, sites, &problem);
    if (status == POLYFLOW_OK) {
        status = find_flux(own, sites, VELOCITY_ACCURACY, own->rate, v);
    }
    for (size_t i = 0; status == POLYFLOW_OK && i < sites->count; i++) {
        v[i] /= sites->weight[i];
    }
    return outcome_of(status);
}

/* Hadamard's formula, as in hele_shaw/law.c. With two sides each is taken to give half the
 * velocity, so that what the two add by their normal slopes and their streams cancels. */
static int derivative(const polyflow_sites *sites, const double *v, const polyflow_sites *change,
                      double *dv, void *user) {
    const law *own = user;
    const polyflow_harmonic *harmonic = &own->harmonic;
    const size_t n = sites->count;
    const double outside = harmonic->side == SIDE_OUTSIDE ? 1 : 0;
    double *stream = harmonic->spare;
    for (size_t i = 0; i < n; i++) {
        const vec2 gradient = polyflow_harmonic_gradient(sites, harmonic->sigma, outside * v[i], i);
        const vec2 dx = site_point(change, i);
        harmonic->value[i] = harmonic->sigma * change->potential[i] - dot(dx, gradient);
        stream[i] = outside * dot(dx, turn_left(gradient));
    }
    const polyflow_status status = find_flux(own, sites, DERIVATIVE_ACCURACY, 0, dv);
    for (size_t i = 0; status == POLYFLOW_OK && i < n; i++) {
        const double flux = dv[i] + (stream[after(i, n)] - stream[before(i, n)]) / 2;
        dv[i] = (flux - v[i] * change->weight[i]) / sites->weight[i];
    }
    return outcome_of(status);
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
    TRY(polyflow_flow_set_inputs(flow, POLYFLOW_READS_POSITION | POLYFLOW_READS_NORMAL |
                                           POLYFLOW_READS_WEIGHT | POLYFLOW_READS_POTENTIAL));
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
